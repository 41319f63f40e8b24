package org.cmckit.core;

import static org.cmckit.core.InvalidInputException.CHECK;

import java.util.ArrayList;
import java.util.List;

/** Discharge times as a signal: how many fall nearest to each sample of another channel. */
final class SpikeTrain {
  private SpikeTrain() {}

  /** A train on the samples of another channel. */
  static Channel describe(String name, Channel like) {
    return Channel.of(name, like.samplingRateHz(), like.trialCount(), like.sampleCount())
        .withStartTimeS(like.startTimeS())
        .withUnit("spikes")
        .withKind(Channel.Kind.MUSCLE);
  }

  /** The train's stretches. Among stored trials, the events' clock runs through them end to end. */
  static List<Trials> count(String name, List<Event> discharges, List<Trials> stretches) {
    List<Trials> trains = new ArrayList<>();
    int counted = 0;
    for (Trials grid : stretches) {
      int samples = grid.sampleCount();
      double originS = grid.trialCount() > 1 ? 0 : grid.startTimeS();
      double[][] counts = new double[grid.trialCount()][samples];
      for (Event discharge : discharges) {
        long at = Math.round((discharge.timeS() - originS) * grid.samplingRateHz());
        if (at >= 0 && at < (long) counts.length * samples) {
          counts[(int) (at / samples)][(int) (at % samples)]++;
          counted++;
        }
      }
      trains.add(
          Trials.wrap(name, counts, grid.samplingRateHz(), grid.startTimeS())
              .withOriginsS(grid.originsS()));
    }
    // Times in milliseconds or samples would otherwise pass as a unit that hardly fires.
    if (2 * counted < discharges.size()) {
      throw CHECK.invalid(
          "Only %d of the %d discharges of '%s' lie within the recording. Give their times in seconds from its first sample.",
          counted, discharges.size(), name);
    }
    return trains;
  }
}
