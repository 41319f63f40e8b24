package org.cmckit.analysis.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.Warning;
import org.cmckit.core.filter.Resampling;
import org.cmckit.core.internal.Text;
import org.cmckit.core.internal.checks.Checks;

/** Two prepared conditions, brought to one rate and the same channels. */
final class Conditions {
  final SignalPair a;
  final SignalPair b;
  final List<Warning> warnings;

  Conditions(PreparedTrials first, PreparedTrials second) {
    List.of(first, second).forEach(Conditions::requireOneMuscle);
    List<Warning> found = new ArrayList<>();
    if (second.trialsSharedWith(first).length > 0) {
      requireApart(first, second);
      found.add(
          new Warning(
              "conditions-alike",
              "B's signals closely resemble A's, sample by sample: one may be a processed copy of the other, or hum may dominate both. The p and the interval assume separate data."));
    }
    List<String> ofA = first.eeg().channelNames();
    List<String> ofB = second.eeg().channelNames();
    boolean single = ofA.size() == 1 && ofB.size() == 1;
    List<String> common = single ? ofA : common(ofA, ofB, found);
    double rateA = first.eeg().samplingRateHz();
    double rateB = second.eeg().samplingRateHz();
    double rateHz = Math.min(rateA, rateB);
    if (Math.max(rateA, rateB) / rateHz - 1 > 1e-9) {
      found.add(
          new Warning(
              "rates-differ",
              Text.format(
                  "Condition A is sampled at %s Hz and B at %s Hz, so both were compared at %s Hz.",
                  Text.number(rateA), Text.number(rateB), Text.number(rateHz))));
    }
    a = brought(first, common, rateHz);
    b = brought(second, single ? ofB : common, rateHz);
    warnings = List.copyOf(found);
  }

  private static SignalPair brought(PreparedTrials given, List<String> channels, double rateHz) {
    Trials eeg = given.eeg();
    return new SignalPair(
        Resampling.to(
            eeg.pickChannels(channels.stream().mapToInt(eeg.channelNames()::indexOf).toArray()),
            rateHz),
        Resampling.to(given.emg(), rateHz));
  }

  private static List<String> common(List<String> ofA, List<String> ofB, List<Warning> warnings) {
    List<String> common = ofA.stream().filter(ofB::contains).toList();
    if (common.isEmpty()) {
      throw Checks.invalid(
          "The conditions have no EEG channel in common: A begins with '%s' and B with '%s'. Give the channels the same names in both.",
          ofA.get(0), ofB.get(0));
    }
    List<String> lone =
        Stream.concat(ofA.stream(), ofB.stream()).filter(name -> !common.contains(name)).toList();
    if (!lone.isEmpty()) {
      warnings.add(
          new Warning(
              "channels-left-out",
              "Left out, as only one condition has them: " + String.join(", ", lone) + "."));
    }
    return common;
  }

  private static void requireOneMuscle(PreparedTrials trials) {
    if (trials.emg().channelCount() > 1) {
      throw Checks.invalid(
          "A comparison takes one muscle, but there are %d: %s. Name one with Preparation.withEmg.",
          trials.emg().channelCount(), String.join(", ", trials.emg().channelNames()));
    }
    if (trials.predictors().isPresent()) {
      throw Checks.invalid(
          "A comparison is of plain coherence. Leave out Preparation.withPredictors.");
    }
  }

  private static void requireApart(PreparedTrials first, PreparedTrials second) {
    int shared = second.trialsRepeating(first).length;
    if (shared > 0) {
      throw Checks.invalid(
          "The conditions overlap: %s samples of A. Compare different recordings, or events and times that do not overlap.",
          second.isContinuous()
              ? "B holds"
              : Text.format("%d of the %d trials of B hold", shared, second.eeg().trialCount()));
    }
  }
}
