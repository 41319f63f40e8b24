package org.cmckit.core.internal.fourier;

/**
 * Arithmetic on signals that lie side by side, each in one place, its lane, of every array. The JIT
 * compiler vectorises these loops, but none much larger, and none with offsets.
 */
final class Lanes {
  private Lanes() {}

  /** Writes a x + b y and a x - b y. */
  static void sumAndDifference(
      double a, double[] x, double b, double[] y, double[] sum, double[] difference) {
    for (int i = 0; i < sum.length; i++) {
      double first = a * x[i];
      double second = b * y[i];
      sum[i] = first + second;
      difference[i] = first - second;
    }
  }

  /** Replaces the complex x and y by x + w y and x - w y. */
  static void butterfly(
      double[] xRe, double[] xIm, double[] yRe, double[] yIm, double wRe, double wIm) {
    for (int i = 0; i < xRe.length; i++) {
      double re = xRe[i];
      double im = xIm[i];
      double turnedRe = wRe * yRe[i] - wIm * yIm[i];
      double turnedIm = wRe * yIm[i] + wIm * yRe[i];
      xRe[i] = re + turnedRe;
      xIm[i] = im + turnedIm;
      yRe[i] = re - turnedRe;
      yIm[i] = im - turnedIm;
    }
  }

  /** Adds a p + b q + c r + d s. */
  static void add(
      double[] sum,
      double a,
      double[] p,
      double b,
      double[] q,
      double c,
      double[] r,
      double d,
      double[] s) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
    }
  }

  /** Adds the four squares, in the order in which {@link #add} would. */
  static void addSquares(double[] sum, double[] p, double[] q, double[] r, double[] s) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += (p[i] * p[i] + q[i] * q[i]) + (r[i] * r[i] + s[i] * s[i]);
    }
  }
}
