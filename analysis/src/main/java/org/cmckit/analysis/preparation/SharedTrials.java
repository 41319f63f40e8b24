package org.cmckit.analysis.preparation;

import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.cmckit.core.Trials;
import org.cmckit.core.filter.Resampling;
import org.cmckit.core.internal.RepeatedSamples;

/** Finds the trials of one recording that hold samples of another. */
final class SharedTrials {
  private static final double LEAST_EXCESS_LIKENESS = 0.3;

  private SharedTrials() {}

  /** Those that repeat its samples, or look like a processed copy of them. */
  static IntStream of(Trials side, Trials other) {
    return find(
        side,
        other,
        (own, theirs) -> IntStream.concat(repeats(own, theirs), processedCopies(own, theirs)));
  }

  /** The former alone. Strong hum can make unrelated trials look like copies. */
  static IntStream repeating(Trials side, Trials other) {
    return find(side, other, SharedTrials::repeats);
  }

  /** By the first channel of the other side, or the one of its name. */
  private static IntStream find(
      Trials side, Trials other, BiFunction<double[][], double[][], IntStream> search) {
    if (Math.abs(side.samplingRateHz() / other.samplingRateHz() - 1) > 1e-9) {
      double rateHz = Math.min(side.samplingRateHz(), other.samplingRateHz());
      return find(
          Resampling.to(like(other, side), rateHz),
          Resampling.to(other.pickChannels(0), rateHz),
          search);
    }
    return search.apply(like(other, side).toArray(0), other.toArray(0));
  }

  private static IntStream repeats(double[][] own, double[][] theirs) {
    return IntStream.concat(
        RepeatedSamples.find(own, theirs).stream().mapToInt(RepeatedSamples.Match::signal),
        RepeatedSamples.find(theirs, own).stream().mapToInt(RepeatedSamples.Match::host));
  }

  private static Trials like(Trials other, Trials side) {
    return side.pickChannels(Math.max(0, side.channelNames().indexOf(other.channelNames().get(0))));
  }

  /** A copy that was filtered, scaled or added to resembles its own trial more than the next. */
  private static IntStream processedCopies(double[][] own, double[][] theirs) {
    int count = Math.min(own.length, theirs.length);
    double excess =
        IntStream.range(0, count)
            .mapToDouble(
                t ->
                    Math.abs(RepeatedSamples.likeness(own[t], theirs[t], 0))
                        - (count == 1
                            ? 0
                            : Math.abs(
                                RepeatedSamples.likeness(own[t], theirs[(t + 1) % count], 0))))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    return IntStream.range(0, excess > LEAST_EXCESS_LIKENESS ? count : 0);
  }
}
