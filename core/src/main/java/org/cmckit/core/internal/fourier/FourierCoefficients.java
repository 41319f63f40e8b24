package org.cmckit.core.internal.fourier;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/**
 * Complex values by unit, segment, taper, channel and frequency. Each channel has a row for every
 * taper of every segment: the real parts of the frequencies, then their imaginary parts. Sums over
 * rows have the layout of one row.
 */
public final class FourierCoefficients {
  private static final Tapers ONE_VALUE = Tapers.of(new double[] {1});

  private final SegmentGrid grid;
  private final Tapers tapers;
  private final int bins;
  private final double[][] values;
  private final double[] floors;

  FourierCoefficients(
      SegmentGrid grid, Tapers tapers, int bins, double[][] values, double[] floors) {
    this.grid = grid;
    this.tapers = tapers;
    this.bins = bins;
    this.values = values;
    this.floors = floors;
  }

  /** Takes over rows that were computed elsewhere, one for each independent unit. */
  public static FourierCoefficients ofUnits(int bins, double[]... channels) {
    SegmentGrid grid = SegmentGrid.frame(channels[0].length / (2 * bins), 0, 1);
    return new FourierCoefficients(grid, ONE_VALUE, bins, channels, new double[channels.length]);
  }

  /** Where the segments lie. */
  public SegmentGrid grid() {
    return grid;
  }

  /** The number of frequencies. */
  public int bins() {
    return bins;
  }

  /** The number of channels. */
  public int channelCount() {
    return values.length;
  }

  /** Segments times tapers. */
  public int rows() {
    return grid.count() * tapers.count();
  }

  /** Of a power estimate: two for each independent row that these are worth. */
  public double degreesOfFreedom() {
    return 2 * tapers.effectiveCount(grid.count(), grid.pairsByShift());
  }

  /** A channel's rows. They are not copied, and must not be changed. */
  public double[] values(int channel) {
    return values[channel];
  }

  /** One channel. */
  public FourierCoefficients channel(int index) {
    return new FourierCoefficients(
        grid, tapers, bins, new double[][] {values[index]}, new double[] {floors[index]});
  }

  /** These channels, then the other's. */
  public FourierCoefficients join(FourierCoefficients other) {
    return new FourierCoefficients(
        grid,
        tapers,
        bins,
        Stream.of(values, other.values).flatMap(Arrays::stream).toArray(double[][]::new),
        Stream.of(floors, other.floors).flatMapToDouble(Arrays::stream).toArray());
  }

  /** Segments {@code from} (inclusive) to {@code to} (exclusive). */
  public FourierCoefficients range(int from, int to) {
    int width = 2 * bins * tapers.count();
    return new FourierCoefficients(
        grid.range(from, to),
        tapers,
        bins,
        each(c -> Arrays.copyOfRange(values[c], from * width, to * width)),
        floors);
  }

  /** Each segment replaced by the one this many on, circularly. */
  public FourierCoefficients rotated(int segments) {
    int by = segments % grid.count() * 2 * bins * tapers.count();
    return new FourierCoefficients(
        grid.rotated(segments),
        tapers,
        bins,
        each(
            c -> {
              double[] turned = Arrays.copyOfRange(values[c], by, by + values[c].length);
              System.arraycopy(values[c], 0, turned, turned.length - by, by);
              return turned;
            }),
        floors);
  }

  /** Each frequency of each channel scaled to a total power of 1; one without power is 0. */
  public FourierCoefficients normalised() {
    return with(
        each(
            c -> {
              double[] power = power(c);
              return scaled(
                  values[c],
                  Arrays.stream(power).map(p -> p > floors[c] ? 1 / Math.sqrt(p) : 0).toArray());
            }));
  }

  /** Without the mean over rows, which for one segment a trial is the trial-locked response. */
  public FourierCoefficients withoutMean() {
    return with(
        each(
            c -> {
              double[] own = values[c];
              double[] sum = new double[2 * bins];
              for (int i = 0; i < own.length; i++) {
                sum[i % sum.length] += own[i];
              }
              double[] centred = new double[own.length];
              Arrays.setAll(centred, i -> own[i] - sum[i % sum.length] / rows());
              return centred;
            }));
  }

  /** Each value multiplied by its row's factor and its frequency's. */
  public FourierCoefficients weighted(double[] byRow, double[] byBin) {
    return with(
        each(
            c -> {
              double[] weighted = scaled(values[c], byBin);
              Arrays.setAll(weighted, i -> weighted[i] * byRow[i / (2 * bins)]);
              return weighted;
            }));
  }

  /**
   * So many first channels, less what the later ones predict of them at each frequency. Their sums
   * are those of {@link CrossSpectra#partial}.
   */
  public FourierCoefficients partial(int kept) {
    if (kept == values.length) {
      return this;
    }
    FourierCoefficients rest = with(each(c -> values[c].clone()));
    for (int z = values.length - 1; z >= kept; z--) {
      double[] predictor = rest.withoutRounding(z, this);
      double[] power = rest.power(z);
      for (int c = 0; c < z; c++) {
        double[] own = rest.values[c];
        double[] slope = rest.channel(z).cross(rest.channel(c));
        Arrays.setAll(slope, i -> power[i % bins] > 0 ? slope[i] / power[i % bins] : 0);
        for (int row = 0; row < own.length; row += 2 * bins) {
          for (int k = 0, re = row, im = row + bins; k < bins; k++, re++, im++) {
            own[re] -= slope[k] * predictor[re] - slope[bins + k] * predictor[im];
            own[im] -= slope[k] * predictor[im] + slope[bins + k] * predictor[re];
          }
        }
      }
    }
    double[][] left = new double[kept][];
    Arrays.setAll(left, c -> rest.withoutRounding(c, this));
    return with(left);
  }

  /** A channel's power at each frequency, summed over rows. */
  public double[] power(int channel) {
    double[] own = values[channel];
    double[] power = new double[bins];
    for (int row = 0; row < own.length; row += bins) {
      for (int k = 0; k < bins; k++) {
        power[k] += own[row + k] * own[row + k];
      }
    }
    return power;
  }

  /** The sum of conj(x) y, with x this first channel and y the other's. */
  public double[] cross(FourierCoefficients other) {
    return cross(values[0], other.values[0], bins);
  }

  /** The same for bare rows, in loops that cannot afford a grid. */
  public static double[] cross(double[] x, double[] y, int bins) {
    double[] sum = new double[2 * bins];
    addCross(x, y, sum);
    return sum;
  }

  /** The same for each unit, a row each. If both are normalised, a column sums to the coherency. */
  public DMatrixRMaj crossByUnit(FourierCoefficients other) {
    return crossBy(other, grid.unitCount(), grid::unit);
  }

  /** The same for each segment, with its tapers summed. */
  public DMatrixRMaj crossBySegment(FourierCoefficients other) {
    return crossBy(other, grid.count(), segment -> segment);
  }

  private DMatrixRMaj crossBy(
      FourierCoefficients other, int groups, IntUnaryOperator groupOfSegment) {
    DMatrixRMaj sums = new DMatrixRMaj(groups, 2 * bins);
    for (int row = 0, rows = rows(), perSegment = tapers.count(); row < rows; row++) {
      addCross(
          values[0],
          other.values[0],
          row * 2 * bins,
          sums.data,
          groupOfSegment.applyAsInt(row / perSegment) * 2 * bins,
          bins);
    }
    return sums;
  }

  static void addCross(double[] x, double[] y, double[] sum) {
    for (int row = 0; row < x.length; row += sum.length) {
      addCross(x, y, row, sum, 0, sum.length / 2);
    }
  }

  /** The summed power below which a frequency of this channel has none. */
  double floor(int channel) {
    return floors[channel];
  }

  private static void addCross(double[] x, double[] y, int row, double[] sum, int at, int bins) {
    for (int k = 0; k < bins; k++) {
      int re = row + k;
      int im = re + bins;
      sum[at + k] += x[re] * y[re] + x[im] * y[im];
      sum[at + bins + k] += x[re] * y[im] - x[im] * y[re];
    }
  }

  /** Zeroes the frequencies at which a channel has lost all but rounding error of its power. */
  private double[] withoutRounding(int channel, FourierCoefficients original) {
    double[] before = original.power(channel);
    double[] kept = power(channel);
    Arrays.setAll(
        kept,
        k ->
            kept[k] > Math.max(original.floors[channel], CrossSpectra.DEPENDENT * before[k])
                ? 1
                : 0);
    values[channel] = scaled(values[channel], kept);
    return values[channel];
  }

  private double[] scaled(double[] own, double[] scale) {
    double[] scaled = new double[own.length];
    for (int row = 0; row < own.length; row += bins) {
      for (int k = 0; k < bins; k++) {
        scaled[row + k] = own[row + k] * scale[k];
      }
    }
    return scaled;
  }

  private FourierCoefficients with(double[][] changed) {
    return new FourierCoefficients(grid, tapers, bins, changed, new double[changed.length]);
  }

  private double[][] each(IntFunction<double[]> channel) {
    double[][] result = new double[values.length][];
    Arrays.setAll(result, channel);
    return result;
  }
}
