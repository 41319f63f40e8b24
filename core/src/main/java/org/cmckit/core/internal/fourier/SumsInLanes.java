package org.cmckit.core.internal.fourier;

import java.util.Arrays;
import java.util.List;
import org.cmckit.core.internal.fourier.FftInLanes.Rows;
import org.cmckit.core.internal.fourier.PairSums.Source;

/**
 * {@link PairSums} with a lane for each channel, and two segments in each complex transform.
 *
 * <p>The two are never separated. If Z and W transform x1 + i x2 and y1 + i y2, then conj(Z(k))
 * W(k) + Z(-k) conj(W(-k)) is twice the sum of conj(X1(k)) Y1(k) and conj(X2(k)) Y2(k).
 */
final class SumsInLanes implements PairSums.Part {
  private static final int FEWEST_LANES = 24;
  private static final int MOST_SAMPLES = 1 << 18;

  private final Tapers tapers;
  private final List<Source> sources;
  private final int many;
  private final int bins;

  // All doubled, and by bin. The cross-spectra have a row for each channel after the many.
  private final double[][] powers;
  private final double[][][] crossRe;
  private final double[][][] crossIm;

  SumsInLanes(Tapers tapers, List<Source> sources, int many, int few) {
    this.tapers = tapers;
    this.sources = sources;
    this.many = many;
    bins = tapers.length() / 2 + 1;
    powers = new double[bins][sources.size()];
    // One after the other, so that the processor can fetch ahead in each.
    crossRe = crossSums(few);
    crossIm = crossSums(few);
  }

  private double[][][] crossSums(int few) {
    double[][][] sums = new double[bins][sources.size() - many][];
    for (double[][] rows : sums) {
      Arrays.setAll(rows, j -> new double[PairSums.partners(many + j, many, few)]);
    }
    return sums;
  }

  /** Whether this is possible, and quicker than an FFT of each channel. */
  static boolean pays(Tapers tapers, int channels) {
    return tapers.count() > 1
        && channels >= FEWEST_LANES
        && (long) tapers.length() * channels <= MOST_SAMPLES
        && FftInLanes.takes(tapers.length())
        && Lanes.QUICK;
  }

  @Override
  public void add(int from, int to, double[] floors) {
    int length = tapers.length();
    FftInLanes fft = new FftInLanes(length, sources.size());
    double[][] byChannel = new double[sources.size()][length];
    Rows signals = fft.newSignals();
    Rows spectra = new Rows(length, sources.size());
    for (int segment = from; segment < to; segment += 2) {
      load(segment, to, byChannel, floors, signals.real());
      load(segment + 1, to, byChannel, floors, signals.imaginary());
      for (int taper = 0; taper < tapers.count(); taper++) {
        fft.transform(signals, tapers.weights(taper), spectra);
        for (int bin = 0; bin < bins; bin++) {
          addProducts(spectra, bin);
        }
      }
    }
  }

  @Override
  public void addTo(double[][] cross, double[] power, int j) {
    for (int k = 0; k < bins; k++) {
      power[k] += powers[k][j] / 2;
      if (j >= many) {
        scatter(crossRe[k][j - many], cross, k);
        scatter(crossIm[k][j - many], cross, bins + k);
      }
    }
  }

  private static void scatter(double[] row, double[][] byChannel, int at) {
    for (int i = 0; i < row.length; i++) {
      byChannel[i][at] += row[i] / 2;
    }
  }

  /** A segment past the end is zero, and adds nothing. */
  private void load(int segment, int end, double[][] byChannel, double[] floors, double[][] rows) {
    for (int i = 0; i < byChannel.length; i++) {
      Source source = sources.get(i);
      if (segment < end) {
        floors[i] +=
            SegmentTransform.detrended(
                source.signals(), source.channel(), source.grid(), segment, tapers, byChannel[i]);
      } else {
        Arrays.fill(byChannel[i], 0);
      }
    }
    for (int t = 0; t < rows.length; t += 2) {
      gather(byChannel, t, rows[t], rows[t + 1]);
    }
  }

  private static void gather(double[][] byChannel, int sample, double[] row, double[] next) {
    for (int i = 0; i < row.length; i++) {
      row[i] = byChannel[i][sample];
      next[i] = byChannel[i][sample + 1];
    }
  }

  private void addProducts(Rows spectra, int bin) {
    int mirror = bin == 0 ? 0 : tapers.length() - bin;
    double[] a = spectra.real()[bin];
    double[] b = spectra.imaginary()[bin];
    double[] c = spectra.real()[mirror];
    double[] d = spectra.imaginary()[mirror];
    Lanes.addSquares(powers[bin], a, b, c, d);
    for (int j = many; j < a.length; j++) {
      Lanes.addCross(crossRe[bin][j - many], crossIm[bin][j - many], a, b, c, d, j);
    }
  }
}
