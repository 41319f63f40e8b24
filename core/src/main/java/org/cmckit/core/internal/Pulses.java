package org.cmckit.core.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Finds pulses of either sign in a noisy analogue channel. */
public final class Pulses {
  private static final int MOST_SAMPLES_SORTED = 100_000;
  private static final double SIGMA_PER_MAD = 1.4826;
  private static final double NOISE_SIGMAS = 8;
  private static final double SMALLEST_SHARE = 0.15;
  private static final double ALIKE_SHARE = 0.85;
  private static final double STEEPEST_SLOPE = 0.9;

  /**
   * One pulse.
   *
   * @param sample the first beyond half of its height
   * @param height above the resting level
   * @param crossing the fractional sample at which its edge passes half; NaN if the edge is a jump
   */
  public record Pulse(int sample, double height, double crossing) {}

  private Pulses() {}

  /** The pulses, in order. One that is on from the start has no onset, and is left out. */
  public static List<Pulse> find(double[] signal) {
    DoubleSummaryStatistics range =
        Arrays.stream(signal).filter(Double::isFinite).summaryStatistics();
    if (!(range.getMax() > range.getMin())) {
      return List.of();
    }
    double middle = (range.getMax() + range.getMin()) / 2;
    // A square wave is high half of the time, and must count its rising edges on every device.
    long high = Arrays.stream(signal).filter(value -> value > middle).count();
    int sign = high > 0.75 * range.getCount() ? -1 : 1;
    double[] resting = thinned(signal).filter(value -> sign * (value - middle) <= 0).toArray();
    double rest = median(resting);
    double noise =
        SIGMA_PER_MAD * median(Arrays.stream(resting).map(v -> Math.abs(v - rest)).toArray());
    double swing = sign * ((sign > 0 ? range.getMax() : range.getMin()) - rest);
    if (!(swing > NOISE_SIGMAS * noise)) {
      return List.of();
    }
    double threshold =
        Math.min(0.6 * swing, Math.max(NOISE_SIGMAS * noise, SMALLEST_SHARE * swing));
    IntToDoubleFunction height = i -> sign * (signal[i] - rest);
    return levelled(excursions(height, signal.length, threshold));
  }

  /** A pulse ends at half of the threshold, so that noise on a slow edge cannot begin another. */
  private static List<Pulse> excursions(IntToDoubleFunction height, int count, double threshold) {
    List<Pulse> pulses = new ArrayList<>();
    int from = 0;
    while (from < count) {
      int to = from;
      double peak = 0;
      while (to < count && height.applyAsDouble(to) > threshold / 2) {
        peak = Math.max(peak, height.applyAsDouble(to++));
      }
      if (peak > threshold && from > 0) {
        double half = peak / 2;
        int[] top =
            IntStream.range(from, to).filter(i -> height.applyAsDouble(i) >= half).toArray();
        double level = median(Arrays.stream(top).mapToDouble(height).toArray());
        pulses.add(new Pulse(top[0], level, crossing(height, top[0], level)));
      }
      from = to + 1;
    }
    return pulses;
  }

  /** An amplifier's filter spreads an edge over samples, whose values then tell its time. */
  private static double crossing(IntToDoubleFunction height, int sample, double level) {
    // Overshoot puts half of the peak a little above half of the level.
    int after = sample > 1 && height.applyAsDouble(sample - 1) >= level / 2 ? sample - 1 : sample;
    double low = height.applyAsDouble(after - 1);
    double rise = height.applyAsDouble(after) - low;
    return rise > 0 && rise < STEEPEST_SLOPE * level
        ? after - 1 + (level / 2 - low) / rise
        : Double.NaN;
  }

  /** Pulses of about one height all get the same, so that rounding cannot label them apart. */
  private static List<Pulse> levelled(List<Pulse> pulses) {
    double[] heights = pulses.stream().mapToDouble(Pulse::height).toArray();
    double usual = median(heights);
    return pulses.stream()
        .map(
            p ->
                Math.min(p.height() / usual, usual / p.height()) > ALIKE_SHARE
                    ? new Pulse(p.sample(), usual, p.crossing())
                    : p)
        .toList();
  }

  private static DoubleStream thinned(double[] signal) {
    int step = 1 + signal.length / MOST_SAMPLES_SORTED;
    return IntStream.range(0, signal.length / step).mapToDouble(i -> signal[i * step]);
  }

  private static double median(double[] values) {
    return new Median().evaluate(values);
  }
}
