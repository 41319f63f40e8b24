package org.cmckit.enhancement.internal.matched;

import java.util.Arrays;

/**
 * A Gaussian average of coherency over neighbouring times and frequencies. It asks for a few times
 * at once, and holds only those within reach, which stay in the processor's cache.
 */
final class Smoothing {
  private static final double TIME_SIGMA_S = 0.08;
  private static final double FREQUENCY_SIGMA_HZ = 3;
  private static final double REACH_IN_SIGMAS = 2.5;
  private static final int ROWS_AT_ONCE = 256;

  /** Gives the coherency. */
  interface Source {
    /** Writes for each of these times a real row for each frequency, then imaginary rows. */
    void write(int from, int to, double[][] rows);
  }

  private final Source source;
  private final Weights[] overTime;
  private final Weights[] overFrequency;
  private final int timesAtOnce;

  /** By row, and then by time. The arrays of times that are out of reach are used again. */
  private final double[][][] values;

  private final double[][][] smoothedInTime;
  private final double[][] smoothed;
  private int written;

  Smoothing(double[] timesS, double[] frequenciesHz, int columns, Source source) {
    this.source = source;
    overTime = Weights.aroundEach(timesS, TIME_SIGMA_S);
    overFrequency = Weights.aroundEach(frequenciesHz, FREQUENCY_SIGMA_HZ);
    smoothedInTime = new double[2][frequenciesHz.length][columns];
    smoothed = new double[2 * frequenciesHz.length][columns];
    timesAtOnce = Math.max(1, ROWS_AT_ONCE / smoothed.length);
    int held =
        timesAtOnce + Arrays.stream(overTime).mapToInt(near -> near.values.length).max().orElse(0);
    values = new double[smoothed.length][timesS.length][];
    for (int t = 0; t < timesS.length; t++) {
      for (double[][] row : values) {
        row[t] = t < held ? new double[columns] : row[t - held];
      }
    }
  }

  /** The rows of the average around one time. Times must rise, and each overwrites the last. */
  double[][] at(int time) {
    while (written < overTime[time].end()) {
      writeMore();
    }
    int bins = overFrequency.length;
    for (int row = 0; row < smoothed.length; row++) {
      overTime[time].average(values[row], smoothedInTime[row / bins][row % bins]);
    }
    for (int row = 0; row < smoothed.length; row++) {
      overFrequency[row % bins].average(smoothedInTime[row / bins], smoothed[row]);
    }
    return smoothed;
  }

  private void writeMore() {
    int count = Math.min(timesAtOnce, overTime.length - written);
    double[][] rows = new double[count * values.length][];
    Arrays.setAll(rows, i -> values[i % values.length][written + i / values.length]);
    source.write(written, written + count, rows);
    written += count;
  }

  /** Those of consecutive places, from the first on. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Weights(int first, double[] values) {
    static Weights[] aroundEach(double[] positions, double sigma) {
      Weights[] all = new Weights[positions.length];
      for (int centre = 0, first = 0, end = 0; centre < all.length; centre++) {
        while ((positions[centre] - positions[first]) / sigma > REACH_IN_SIGMAS) {
          first++;
        }
        while (end < all.length
            && (positions[end] - positions[centre]) / sigma <= REACH_IN_SIGMAS) {
          end++;
        }
        all[centre] =
            new Weights(
                first,
                gaussian(Arrays.copyOfRange(positions, first, end), positions[centre], sigma));
      }
      return all;
    }

    private static double[] gaussian(double[] positions, double centre, double sigma) {
      double[] weights = new double[positions.length];
      double total = 0;
      for (int i = 0; i < weights.length; i++) {
        double z = (positions[i] - centre) / sigma;
        weights[i] = Math.exp(-z * z / 2);
        total += weights[i];
      }
      for (int i = 0; i < weights.length; i++) {
        weights[i] /= total;
      }
      return weights;
    }

    int end() {
      return first + values.length;
    }

    void average(double[][] rows, double[] sum) {
      Arrays.fill(sum, 0);
      int i = 0;
      for (; i < values.length - 3; i += 4) {
        addFour(rows, i, sum);
      }
      for (; i < values.length; i++) {
        add(values[i], rows[first + i], sum);
      }
    }

    /** In one pass, since storing the sum takes longer than the arithmetic. */
    private void addFour(double[][] rows, int from, double[] sum) {
      double a = values[from];
      double b = values[from + 1];
      double c = values[from + 2];
      double d = values[from + 3];
      double[] p = rows[first + from];
      double[] q = rows[first + from + 1];
      double[] r = rows[first + from + 2];
      double[] s = rows[first + from + 3];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
      }
    }

    private static void add(double weight, double[] row, double[] sum) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weight * row[i];
      }
    }
  }
}
