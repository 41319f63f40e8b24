package org.cmckit.analysis.preparation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmckit.core.CutTrials;
import org.cmckit.core.Trials;
import org.cmckit.core.Warning;
import org.cmckit.core.internal.Text;
import org.cmckit.core.internal.checks.Checks;

/** Finds the channels of cut trials that are flat or not finite. */
final class ChannelFaults {
  private ChannelFaults() {}

  /** The EEG channels to analyse. In a scan of all, a bad one is left out and not an error. */
  static int[] usable(CutTrials cut, int count, boolean scanning, List<Warning> warnings) {
    int[] good = IntStream.range(0, count).filter(c -> fault(cut, c).isEmpty()).toArray();
    if (good.length == count) {
      return good;
    }
    List<Integer> bad =
        IntStream.range(0, count).filter(c -> fault(cut, c).isPresent()).boxed().toList();
    if (!scanning || good.length == 0) {
      requireUsable(cut, bad.get(0));
    }
    warnings.add(
        ChannelSets.leftOut(
            bad.stream().map(cut.trials().channelNames()::get).toList(),
            "they are flat or hold NaN"));
    return good;
  }

  static void requireUsable(CutTrials cut, int channel) {
    Optional<String> fault = fault(cut, channel);
    if (fault.isPresent()) {
      throw Checks.invalid("'%s' %s", cut.trials().channelNames().get(channel), fault.get());
    }
  }

  /** What is wrong with a channel, naming trials by the numbers that a cutting drops. */
  private static Optional<String> fault(CutTrials cut, int channel) {
    Trials trials = cut.trials();
    List<Integer> spoilt = new ArrayList<>();
    String first = "";
    boolean varies = false;
    for (int trial = 0; trial < trials.trialCount(); trial++) {
      double[] samples = trials.samples(trial, channel);
      for (int sample = 1; sample < samples.length && !varies; sample++) {
        varies = samples[sample] != samples[0];
      }
      int sample = firstNotFinite(samples);
      if (sample >= 0) {
        spoilt.add(cut.numbers().get(trial));
        if (first.isEmpty()) {
          first =
              Text.format(
                  "holds %s in trial %d, at %s s.",
                  samples[sample], spoilt.get(0), Text.number(trials.timeS(sample)));
        }
      }
    }
    if (spoilt.isEmpty()) {
      return varies
          ? Optional.empty()
          : Optional.of("is flat: it does not vary within any trial. Choose another channel.");
    }
    String numbers = String.join(",", spoilt.stream().map(String::valueOf).toList());
    return Optional.of(
        first
            + (spoilt.size() < trials.trialCount()
                ? " Repair the samples, or leave out the trials that are affected with Cutting.withDroppedTrials "
                    + numbers
                    + "."
                : " Repair the samples, or avoid them with Cutting.withTimeRange, or with Cutting.withTrialLengthS and Cutting.withDroppedTrials."));
  }

  private static int firstNotFinite(double[] samples) {
    for (int sample = 0; sample < samples.length; sample++) {
      if (!Double.isFinite(samples[sample])) {
        return sample;
      }
    }
    return -1;
  }
}
