package org.cmckit.core.internal.fourier;

import java.util.Arrays;

/**
 * Cooley and Tukey's FFT of many complex signals at once, in {@link Lanes}; one thread's workspace.
 * A library's FFT takes one signal at a time, and Java does not vectorise that.
 */
final class FftInLanes {
  private static final int LARGEST_RADIX = 5;

  /** Complex values, each part with a row of lanes for each sample or frequency. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Rows(double[][] real, double[][] imaginary) {
    Rows(int rows, int lanes) {
      this(new double[rows][lanes], new double[rows][lanes]);
    }
  }

  private final int lanes;
  private final double[] cosines;
  private final double[] sines;
  private final Rows spare;

  FftInLanes(int length, int lanes) {
    this.lanes = lanes;
    cosines = new double[length];
    sines = new double[length];
    Arrays.setAll(cosines, k -> Math.cos(2 * Math.PI * k / length));
    Arrays.setAll(sines, k -> -Math.sin(2 * Math.PI * k / length));
    spare = new Rows(LARGEST_RADIX, lanes);
  }

  /** Whether the length is even, with no prime factor above 5. */
  static boolean takes(int length) {
    return length == 2 || (length > 2 && length % 2 == 0 && takes(length / radix(length)));
  }

  /** Room for signals, allocated in the order of reading so that the processor can fetch ahead. */
  Rows newSignals() {
    Rows signals = new Rows(new double[cosines.length][], new double[cosines.length][]);
    allocate(signals, 0, cosines.length);
    return signals;
  }

  private void allocate(Rows signals, int first, int count) {
    if (count == 1) {
      signals.real()[first] = new double[lanes];
      signals.imaginary()[first] = new double[lanes];
      return;
    }
    for (int part = 0; part < radix(count); part++) {
      allocate(signals, first + part * (cosines.length / count), count / radix(count));
    }
  }

  /** Fills the spectra with the sums of taper[t] x[t] exp(-2 pi i k t / n). */
  void transform(Rows signals, double[] taper, Rows spectra) {
    transform(signals, taper, 0, spectra, 0, cosines.length);
  }

  /** Transforms so many evenly spaced samples from the first on, into the rows from {@code at}. */
  private void transform(Rows signals, double[] taper, int first, Rows out, int at, int count) {
    int stride = cosines.length / count;
    if (count == 2) {
      begin(signals.real(), taper, first, first + stride, out.real(), at);
      begin(signals.imaginary(), taper, first, first + stride, out.imaginary(), at);
      return;
    }
    if (count == 4) {
      beginFour(signals, taper, first, out, at);
      return;
    }
    int radix = radix(count);
    int gap = count / radix;
    for (int part = 0; part < radix; part++) {
      transform(signals, taper, first + part * stride, out, at + part * gap, gap);
    }
    double[][] re = out.real();
    double[][] im = out.imaginary();
    for (int row = at, turn = 0; row < at + gap; row++, turn += stride) {
      if (radix == 2) {
        Lanes.butterfly(re[row], im[row], re[row + gap], im[row + gap], cosines[turn], sines[turn]);
      } else {
        combine(re, im, row, gap, radix, turn);
      }
    }
  }

  /** Odd factors go first, so that a factor of 2 is left to apply the taper with. */
  private static int radix(int count) {
    return count % 5 == 0 ? 5 : count % 3 == 0 ? 3 : 2;
  }

  private static void begin(
      double[][] x, double[] taper, int early, int late, double[][] out, int at) {
    Lanes.sumAndDifference(taper[early], x[early], taper[late], x[late], out[at], out[at + 1]);
  }

  /** Two stages in one pass, since the second only turns by a quarter. */
  private static void beginFour(Rows signals, double[] taper, int t0, Rows out, int at) {
    int t1 = t0 + taper.length / 4;
    int t2 = t0 + taper.length / 2;
    int t3 = t1 + taper.length / 2;
    double a = taper[t0];
    double b = taper[t1];
    double c = taper[t2];
    double d = taper[t3];
    double[][] x = signals.real();
    double[][] y = signals.imaginary();
    double[][] re = out.real();
    double[][] im = out.imaginary();
    Lanes.sumAndDifference(a, x[t0], c, x[t2], b, x[t1], d, x[t3], re[at], re[at + 2]);
    Lanes.sumAndDifference(a, y[t0], c, y[t2], b, y[t1], d, y[t3], im[at], im[at + 2]);
    Lanes.sumAndDifference(a, x[t0], -c, x[t2], b, y[t1], -d, y[t3], re[at + 1], re[at + 3]);
    Lanes.sumAndDifference(a, y[t0], -c, y[t2], -b, x[t1], d, x[t3], im[at + 1], im[at + 3]);
  }

  /** The butterfly of an odd radix, by plain sums over rows that lie a gap apart. */
  private void combine(double[][] re, double[][] im, int row, int gap, int radix, int turn) {
    int length = cosines.length;
    for (int result = 0; result < radix; result++) {
      double[] sumRe = spare.real()[result];
      double[] sumIm = spare.imaginary()[result];
      System.arraycopy(re[row], 0, sumRe, 0, sumRe.length);
      System.arraycopy(im[row], 0, sumIm, 0, sumIm.length);
      int step = turn + result * (length / radix);
      for (int part = 1; part < radix; part += 2) {
        int p = row + part * gap;
        int q = p + gap;
        int a = part * step % length;
        int b = (a + step) % length;
        Lanes.add(sumRe, cosines[a], re[p], -sines[a], im[p], cosines[b], re[q], -sines[b], im[q]);
        Lanes.add(sumIm, cosines[a], im[p], sines[a], re[p], cosines[b], im[q], sines[b], re[q]);
      }
    }
    for (int result = 0; result < radix; result++) {
      swap(re, row + result * gap, spare.real(), result);
      swap(im, row + result * gap, spare.imaginary(), result);
    }
  }

  private static void swap(double[][] rows, int row, double[][] others, int other) {
    double[] former = rows[row];
    rows[row] = others[other];
    others[other] = former;
  }
}
