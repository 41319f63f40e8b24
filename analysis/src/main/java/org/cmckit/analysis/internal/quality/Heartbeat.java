package org.cmckit.analysis.internal.quality;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cmckit.core.Range;
import org.cmckit.core.Trials;
import org.cmckit.core.artefacts.Repeats;
import org.cmckit.core.internal.Robust;
import org.cmckit.core.internal.locked.LockedWaveform;
import org.cmckit.core.internal.repeats.Analytic;
import org.cmckit.core.internal.repeats.JoinedSamples;
import org.cmckit.core.internal.repeats.Occurrences;
import org.cmckit.core.internal.repeats.PacedSearch;
import org.cmckit.core.internal.repeats.Whitened;

/**
 * A heartbeat in one signal: a brief waveform that comes again, the same way up, at a heart's pace.
 *
 * @param clarity how far a beat stands out, in deviations of the noise
 */
public record Heartbeat(Repeats beats, double clarity) {
  private static final double SHORTEST_S = 8;
  private static final double LOCKED_S = 0.03;
  private static final Range QRS_HZ = new Range(8, 45);

  /** The heartbeat, if the signal has one. */
  public static Optional<Heartbeat> in(List<Strip> strips) {
    if (strips.stream().mapToDouble(strip -> strip.timeS().width()).sum() < SHORTEST_S
        || strips.get(0).rateHz() < Occurrences.SLOWEST_HZ) {
      return Optional.empty();
    }
    Whitened signal =
        new Whitened(
            new JoinedSamples(
                i -> strips.get(i).finite().samples(),
                clocksS(strips),
                strips.get(0).rateHz(),
                QRS_HZ),
            QRS_HZ);
    Analytic qrs = signal.within(QRS_HZ);
    return Stream.concat(
            Occurrences.fromPeaks(signal, qrs).stream(), PacedSearch.in(signal, qrs).stream())
        .filter(found -> found.areSparse() && (found.areDistinct() || found.arePaced()))
        .map(
            found ->
                new Heartbeat(
                    new Repeats(found.timesS(), found.weights(), found.beatsPerMinute(), 0),
                    found.size()))
        .filter(found -> found.beats.beatsPerMinute().isPresent() && !found.isLockedTo(strips))
        .max(Comparator.comparingDouble(Heartbeat::clarity));
  }

  /** The beats in a minute. */
  public double perMinute() {
    return beats.beatsPerMinute().orElseThrow();
  }

  /**
   * What takes a channel's mean beat, as these strips of it show it, out of any of its stretches.
   */
  public UnaryOperator<Trials> subtraction(List<Strip> strips) {
    LockedWaveform locked =
        new LockedWaveform(beats.timesS(), beats.weights(), strips.get(0).rateHz());
    double[] waveform = locked.fit(strips.stream().map(Strip::samples).toList(), clocksS(strips));
    return stretch ->
        Trials.of(
                stretch.channelNames().get(0),
                Strip.of(List.of(stretch), 0).stream()
                    .map(strip -> locked.subtract(waveform, strip.samples(), strip.clockS()))
                    .toArray(double[][]::new),
                stretch.samplingRateHz())
            .withStartTimeS(stretch.startTimeS());
  }

  /** Trials of a second lie end to end, which gives a response to their onset a heart's pace. */
  private boolean isLockedTo(List<Strip> trials) {
    double[] withinS =
        beats.sureTimesS().stream()
            .flatMapToDouble(
                timeS ->
                    trials.stream()
                        .filter(trial -> trial.timeS().contains(timeS))
                        .limit(1)
                        .mapToDouble(trial -> timeS - trial.clockS()))
            .toArray();
    return Robust.deviation(withinS) < LOCKED_S;
  }

  private static double[] clocksS(List<Strip> strips) {
    return strips.stream().mapToDouble(Strip::clockS).toArray();
  }
}
