package org.cmckit.core.internal.repeats;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The local maxima of a row of samples. */
public final class Peaks {
  private Peaks() {}

  /**
   * Those above a height that are the highest within so many samples, and that far from the ends.
   */
  public static int[] of(double[] x, double height, int reach) {
    return IntStream.range(Math.max(1, reach), x.length - Math.max(1, reach))
        .filter(t -> x[t] > height && isHighest(x, t, Math.max(1, reach)))
        .toArray();
  }

  /** Where a parabola through a maximum and its neighbours peaks. */
  static double refined(double[] x, int t) {
    return t + 0.5 * (x[t + 1] - x[t - 1]) / (2 * x[t] - x[t - 1] - x[t + 1]);
  }

  private static boolean isHighest(double[] x, int t, int reach) {
    for (int away = 1; away <= reach; away++) {
      if (!(x[t] > x[t - away] && x[t] >= x[t + away])) {
        return false;
      }
    }
    return true;
  }

  /**
   * For each of some rising peaks, the sum of the values that are nearest to it and within reach.
   */
  static double[] gathered(int[] peaks, double[] values, int reach) {
    return IntStream.range(0, peaks.length)
        .mapToDouble(
            i -> {
              int from = Math.max(peaks[i] - reach, i == 0 ? 0 : (peaks[i - 1] + peaks[i]) / 2 + 1);
              int to =
                  Math.min(
                      peaks[i] + reach,
                      i == peaks.length - 1 ? values.length - 1 : (peaks[i] + peaks[i + 1]) / 2);
              return StatUtils.sum(values, from, to - from + 1);
            })
        .toArray();
  }
}
