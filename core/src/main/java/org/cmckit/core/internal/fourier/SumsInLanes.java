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

  /** More would leave the processor's cache, and fewer would pass over the sums too often. */
  private static final int SPECTRA_HELD = 2;

  private final Tapers tapers;
  private final List<Source> sources;
  private final int many;
  private final int bins;

  /** By bin, and doubled: the powers, then each of the few's real and imaginary cross-spectra. */
  private final double[][][] sums;

  SumsInLanes(Tapers tapers, List<Source> sources, int many) {
    this.tapers = tapers;
    this.sources = sources;
    this.many = many;
    bins = tapers.length() / 2 + 1;
    sums = new double[bins][rowOf(sources.size())][sources.size()];
  }

  /** Whether this is possible, and quicker than an FFT of each channel. */
  static boolean pays(Tapers tapers, int channels) {
    return tapers.count() > 1
        && channels >= FEWEST_LANES
        && (long) tapers.length() * channels <= MOST_SAMPLES
        && FftInLanes.takes(tapers.length());
  }

  @Override
  public void add(int from, int to, double[] floors) {
    int length = tapers.length();
    FftInLanes fft = new FftInLanes(length, sources.size());
    double[][] byChannel = new double[sources.size()][length];
    Rows signals = new Rows(length, sources.size());
    Rows[] spectra = new Rows[SPECTRA_HELD];
    Arrays.setAll(spectra, i -> new Rows(length, sources.size()));
    int held = 0;
    for (int segment = from; segment < to; segment += 2) {
      load(segment, to, byChannel, floors, signals.real());
      load(segment + 1, to, byChannel, floors, signals.imaginary());
      for (int taper = 0; taper < tapers.count(); taper++) {
        fft.transform(signals, tapers.weights(taper), spectra[held++]);
        if (held == spectra.length) {
          addProducts(spectra, held);
          held = 0;
        }
      }
    }
    addProducts(spectra, held);
  }

  @Override
  public void addTo(double[] entry, int i, int j) {
    for (int k = 0; k < bins; k++) {
      entry[k] += sums[k][i == j ? 0 : rowOf(j)][i] / 2;
      entry[bins + k] += i == j ? 0 : sums[k][rowOf(j) + 1][i] / 2;
    }
  }

  private int rowOf(int channel) {
    return 1 + 2 * (channel - many);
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
    for (int t = 0; t < rows.length; t++) {
      gather(byChannel, t, rows[t]);
    }
  }

  private static void gather(double[][] byChannel, int sample, double[] row) {
    for (int i = 0; i < row.length; i++) {
      row[i] = byChannel[i][sample];
    }
  }

  private void addProducts(Rows[] spectra, int count) {
    for (int bin = 0; bin < bins; bin++) {
      for (int i = 0; i < count; i++) {
        addProducts(spectra[i], bin);
      }
    }
  }

  private void addProducts(Rows spectra, int bin) {
    int mirror = bin == 0 ? 0 : tapers.length() - bin;
    double[] a = spectra.real()[bin];
    double[] b = spectra.imaginary()[bin];
    double[] c = spectra.real()[mirror];
    double[] d = spectra.imaginary()[mirror];
    Lanes.addSquares(sums[bin][0], a, b, c, d);
    for (int j = many; j < a.length; j++) {
      Lanes.add(sums[bin][rowOf(j)], a[j], a, b[j], b, c[j], c, d[j], d);
      Lanes.add(sums[bin][rowOf(j) + 1], b[j], a, -a[j], b, -d[j], c, c[j], d);
    }
  }
}
