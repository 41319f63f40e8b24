package org.cmckit.app.workbench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.app.input.InputLoader;
import org.cmckit.app.settings.Json;
import org.cmckit.core.Channel;
import org.cmckit.core.CutTrials;
import org.cmckit.core.Stretches;
import org.cmckit.core.Trials;

/**
 * The signals that an analysis would get, at their times in the recording where those are known.
 */
final class PreparedView {
  private final SampleStore store;
  private final ObjectNode json = Json.object();

  PreparedView(InputLoader.Loaded loaded, RawView raw, Path folder) {
    PreparedTrials trials = loaded.trials();
    Trials eeg = trials.eeg();
    store =
        new SampleStore(
            (double) eeg.trialCount()
                * eeg.sampleCount()
                * (eeg.channelCount() + trials.emg().channelCount()),
            folder);
    List<Stretches.Stretch> stretches = Stretches.of(trials.emg()).list();
    Optional<double[]> inFile = clocksS(stretches, trials, raw);
    double[] clocksS = inFile.orElseGet(() -> endToEnd(stretches, eeg.samplingRateHz()));
    for (boolean muscle : List.of(true, false)) {
      Trials side = muscle ? trials.emg() : eeg;
      for (String name : side.channelNames()) {
        if (!store.has(name)) {
          Stretches own = Stretches.of(side.pick(name));
          store.put(
              IntStream.range(0, clocksS.length)
                  .mapToObj(
                      i ->
                          Trials.continuous(name, own.samples(i, 0), side.samplingRateHz())
                              .withStartTimeS(clocksS[i]))
                  .toList());
          json.withArrayProperty("channels").addObject().put("name", name).put("muscle", muscle);
        }
      }
    }
    IntStream.range(0, clocksS.length)
        .mapToObj(
            i ->
                Json.array(
                    clocksS[i], clocksS[i] + stretches.get(i).samples() / eeg.samplingRateHz()))
        .forEach(json.putArray("trialsS")::add);
    json.put("onFileClock", inFile.isPresent())
        .put("summary", String.join(" · ", loaded.input().inWords()));
  }

  SampleStore store() {
    return store;
  }

  ObjectNode toJson() {
    return json;
  }

  /** Empty if stored trials have unequal lengths, or were cut into more. */
  private static Optional<double[]> clocksS(
      List<Stretches.Stretch> stretches, PreparedTrials trials, RawView raw) {
    if (!raw.recording().isEpoched()) {
      return Optional.of(stretches.stream().mapToDouble(Stretches.Stretch::originS).toArray())
          .filter(unused -> !raw.recording().hasUnequalTrials());
    }
    Channel stored = raw.largest();
    Set<Integer> dropped =
        trials.provenance().dropped().stream()
            .map(CutTrials.Dropped::number)
            .collect(Collectors.toSet());
    int[] kept =
        IntStream.rangeClosed(1, stored.trialCount())
            .filter(number -> !dropped.contains(number))
            .toArray();
    Map<Integer, Integer> ranks = new HashMap<>();
    stretches.forEach(one -> ranks.putIfAbsent(one.place().trial(), ranks.size()));
    if (ranks.size() != kept.length) {
      return Optional.empty();
    }
    double trialS = stored.sampleCount() / stored.samplingRateHz();
    return Optional.of(
        stretches.stream()
            .map(Stretches.Stretch::place)
            .mapToDouble(
                place ->
                    (kept[Objects.requireNonNull(ranks.get(place.trial()))] - 1) * trialS
                        + place.timeS()
                        - stored.startTimeS())
            .toArray());
  }

  private static double[] endToEnd(List<Stretches.Stretch> stretches, double rateHz) {
    double[] clocksS = new double[stretches.size()];
    Arrays.setAll(
        clocksS, i -> i == 0 ? 0 : clocksS[i - 1] + stretches.get(i - 1).samples() / rateHz);
    return clocksS;
  }
}
