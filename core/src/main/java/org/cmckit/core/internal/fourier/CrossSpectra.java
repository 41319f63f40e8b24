package org.cmckit.core.internal.fourier;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cmckit.core.internal.Parallel;
import org.cmckit.core.internal.matrix.Matrices;
import org.ejml.data.DMatrixRMaj;

/** The Hermitian matrix of sums of conj(x_i) x_j, at each frequency. */
public final class CrossSpectra {
  private static final int MOST_TASKS = 16;
  private static final int FEWEST_SEGMENTS_IN_A_TASK = 64;
  private static final int SEGMENTS_AT_ONCE = 16;
  private static final int FEWEST_CHANNELS_FOR_A_PRODUCT = 12;
  private static final long MOST_VALUES_HELD = 1 << 25;

  /** A channel with less than this share of its power left only repeats the predictors. */
  static final double DEPENDENT = 1e-12;

  private final int bins;

  /** Entry [j][i] for i up to j: the real parts of the frequencies, then the imaginary ones. */
  private final double[][][] entries;

  private final double[] floors;

  /** Gives the coefficients of segments {@code from} (inclusive) to {@code to} (exclusive). */
  @FunctionalInterface
  public interface Source {
    /** Transforms these segments. */
    FourierCoefficients range(int from, int to);
  }

  CrossSpectra(int bins, double[] floors, BiFunction<Integer, Integer, double[]> entry) {
    this.bins = bins;
    this.floors = floors;
    entries = new double[floors.length][][];
    for (int j = 0; j < floors.length; j++) {
      entries[j] = new double[j + 1][];
      for (int i = 0; i <= j; i++) {
        entries[j][i] = entry.apply(i, j);
      }
    }
  }

  /** The sums over all rows. */
  public static CrossSpectra of(FourierCoefficients x) {
    CrossSpectra sums = empty(x.channelCount(), x.bins());
    sums.add(x);
    return sums;
  }

  /** The same, a few segments at a time, so that memory does not grow with the recording. */
  public static CrossSpectra inBlocks(int segments, int channels, int bins, Source source) {
    long affordable = MOST_VALUES_HELD / ((long) channels * channels * bins);
    int tasks =
        (int)
            Math.max(
                1,
                Math.min(affordable, Math.min(MOST_TASKS, segments / FEWEST_SEGMENTS_IN_A_TASK)));
    int atOnce = Math.max(SEGMENTS_AT_ONCE, 2 * channels);
    return pool(
        Parallel.map(
            tasks,
            task -> {
              int end = (int) ((long) segments * (task + 1) / tasks);
              CrossSpectra sum = empty(channels, bins);
              for (int from = (int) ((long) segments * task / tasks); from < end; from += atOnce) {
                sum.add(source.range(from, Math.min(end, from + atOnce)));
              }
              return sum;
            }));
  }

  /** The sums over all the rows of several parts. */
  public static CrossSpectra pool(List<CrossSpectra> parts) {
    CrossSpectra first = parts.get(0);
    CrossSpectra sum =
        new CrossSpectra(first.bins, first.floors.clone(), (i, j) -> first.entries[j][i].clone());
    parts.subList(1, parts.size()).forEach(sum::add);
    return sum;
  }

  /** |cross|^2 / (powerX powerY), in [0, 1]; NaN where either signal has no power. */
  public static double msc(double crossReal, double crossImaginary, double powerX, double powerY) {
    if (!(powerX > 0 && powerY > 0)) {
      return Double.NaN;
    }
    return Math.min(
        1,
        (crossReal / powerX) * (crossReal / powerY)
            + (crossImaginary / powerX) * (crossImaginary / powerY));
  }

  /** The number of channels. */
  public int channelCount() {
    return floors.length;
  }

  /** The number of frequencies. */
  public int bins() {
    return bins;
  }

  /** The real part of the sum of conj(x_i) x_j. */
  public double real(int i, int j, int bin) {
    return entries[Math.max(i, j)][Math.min(i, j)][bin];
  }

  /** Its imaginary part. */
  public double imaginary(int i, int j, int bin) {
    return i <= j ? entries[j][i][bins + bin] : -entries[i][j][bins + bin];
  }

  /** A channel's power; 0 if it is only rounding error. */
  public double power(int channel, int bin) {
    return real(channel, channel, bin) > floors[channel] ? real(channel, channel, bin) : 0;
  }

  /** The MSC of two channels. */
  public double msc(int i, int j, int bin) {
    return msc(real(i, j, bin), imaginary(i, j, bin), power(i, bin), power(j, bin));
  }

  /** The MSC of the first two channels at each frequency. */
  public double[] msc() {
    return IntStream.range(0, bins).mapToDouble(bin -> msc(0, 1, bin)).toArray();
  }

  /**
   * Each frequency multiplied by its factor, such as that of a density; rounding error becomes 0.
   */
  public CrossSpectra scaled(double[] factors) {
    return new CrossSpectra(bins, new double[channelCount()], (i, j) -> scaled(i, j, factors));
  }

  private double[] scaled(int i, int j, double[] factors) {
    double[] entry = entries[j][i].clone();
    for (int k = 0; k < bins; k++) {
      entry[k] = factors[k] * (i == j ? power(i, k) : entry[k]);
      entry[bins + k] *= factors[k];
    }
    return entry;
  }

  /** Two of the channels. */
  public CrossSpectra pair(int first, int second) {
    int[] kept = {first, second};
    return new CrossSpectra(
        bins,
        new double[] {floors[first], floors[second]},
        (i, j) ->
            kept[i] <= kept[j]
                ? entries[kept[j]][kept[i]]
                : entry(
                    bin -> real(kept[i], kept[j], bin), bin -> imaginary(kept[i], kept[j], bin)));
  }

  /** With what these channels predict taken out of every channel. They are left without power. */
  public CrossSpectra partial(int... predictors) {
    CrossSpectra rest = this;
    for (int predictor : predictors) {
      rest = rest.without(predictor);
      for (int c = 0; c < channelCount(); c++) {
        for (int bin = 0; bin < bins; bin++) {
          rest.entries[c][c][bin] *= rest.power(c, bin) > DEPENDENT * power(c, bin) ? 1 : 0;
        }
      }
    }
    return rest;
  }

  /** The spectra of new channels, each a weighted sum of these. */
  public CrossSpectra project(double[]... weights) {
    return new CrossSpectra(
        bins,
        new double[weights.length],
        (a, b) -> {
          double[] sum = new double[2 * bins];
          for (int i = 0; i < channelCount(); i++) {
            for (int j = 0; j < channelCount(); j++) {
              double weight = weights[a][i] * weights[b][j];
              for (int bin = 0; bin < bins; bin++) {
                sum[bin] += weight * real(i, j, bin);
                sum[bins + bin] += weight * imaginary(i, j, bin);
              }
            }
          }
          return sum;
        });
  }

  private CrossSpectra without(int z) {
    IntToDoubleFunction inverse = k -> power(z, k) > 0 ? 1 / power(z, k) : 0;
    return new CrossSpectra(
        bins,
        floors,
        (i, j) ->
            entry(
                k ->
                    real(i, j, k)
                        - inverse.applyAsDouble(k)
                            * (real(i, z, k) * real(z, j, k)
                                - imaginary(i, z, k) * imaginary(z, j, k)),
                k ->
                    imaginary(i, j, k)
                        - inverse.applyAsDouble(k)
                            * (real(i, z, k) * imaginary(z, j, k)
                                + imaginary(i, z, k) * real(z, j, k))));
  }

  private double[] entry(IntToDoubleFunction real, IntToDoubleFunction imaginary) {
    double[] entry = new double[2 * bins];
    Arrays.setAll(entry, k -> k < bins ? real.applyAsDouble(k) : imaginary.applyAsDouble(k - bins));
    return entry;
  }

  private static CrossSpectra empty(int channels, int bins) {
    return new CrossSpectra(bins, new double[channels], (i, j) -> new double[2 * bins]);
  }

  private void addByProduct(FourierCoefficients x, int bin) {
    DMatrixRMaj parts = new DMatrixRMaj(2 * channelCount(), x.rows());
    for (int c = 0; c < parts.numRows; c++) {
      double[] values = x.values(c / 2);
      for (int row = 0; row < parts.numCols; row++) {
        parts.unsafe_set(c, row, values[(2 * row + c % 2) * bins + bin]);
      }
    }
    DMatrixRMaj gram = Matrices.gramOfRows(parts);
    for (int j = 0; j < channelCount(); j++) {
      for (int i = 0; i <= j; i++) {
        entries[j][i][bin] += gram.unsafe_get(2 * i, 2 * j) + gram.unsafe_get(2 * i + 1, 2 * j + 1);
        entries[j][i][bins + bin] +=
            gram.unsafe_get(2 * i, 2 * j + 1) - gram.unsafe_get(2 * i + 1, 2 * j);
      }
    }
  }

  private void add(FourierCoefficients x) {
    Arrays.setAll(floors, c -> floors[c] + x.floor(c));
    if (channelCount() >= FEWEST_CHANNELS_FOR_A_PRODUCT) {
      Parallel.forEach(bins, bin -> addByProduct(x, bin));
      return;
    }
    for (int j = 0; j < channelCount(); j++) {
      for (int i = 0; i <= j; i++) {
        FourierCoefficients.addCross(x.values(i), x.values(j), entries[j][i]);
      }
    }
  }

  private void add(CrossSpectra part) {
    for (int j = 0; j < entries.length; j++) {
      floors[j] += part.floors[j];
      for (int i = 0; i <= j; i++) {
        double[] sum = entries[j][i];
        double[] more = part.entries[j][i];
        for (int k = 0; k < sum.length; k++) {
          sum[k] += more[k];
        }
      }
    }
  }
}
