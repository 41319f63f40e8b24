package org.cmckit.core.internal.fourier;

import static java.lang.Math.fma;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * Arithmetic on signals that lie side by side, each in one place, its lane, of every array. The JIT
 * compiler vectorises these loops, but none much larger, and none with offsets.
 */
final class Lanes {
  /** Where the processor has no fused multiply-add, Java emulates it with decimal arithmetic. */
  static final boolean QUICK = processorFuses();

  private Lanes() {}

  private static boolean processorFuses() {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null && Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
    } catch (RuntimeException | LinkageError anotherJava) {
      return false;
    }
  }

  /** Writes a x + b y and a x - b y. */
  static void sumAndDifference(
      double a, double[] x, double b, double[] y, double[] sum, double[] difference) {
    double minusB = -b;
    for (int i = 0; i < sum.length; i++) {
      double first = a * x[i];
      double second = y[i];
      sum[i] = fma(b, second, first);
      difference[i] = fma(minusB, second, first);
    }
  }

  /** Writes (a p + b q) + (c r + d s) and (a p + b q) - (c r + d s). */
  static void sumAndDifference(
      double a,
      double[] p,
      double b,
      double[] q,
      double c,
      double[] r,
      double d,
      double[] s,
      double[] sum,
      double[] difference) {
    for (int i = 0; i < sum.length; i++) {
      double first = fma(a, p[i], b * q[i]);
      double second = fma(c, r[i], d * s[i]);
      sum[i] = first + second;
      difference[i] = first - second;
    }
  }

  /** Replaces the complex x and y by x + w y and x - w y. */
  static void butterfly(
      double[] xRe, double[] xIm, double[] yRe, double[] yIm, double wRe, double wIm) {
    double minusWIm = -wIm;
    for (int i = 0; i < xRe.length; i++) {
      double re = xRe[i];
      double im = xIm[i];
      double p = yRe[i];
      double q = yIm[i];
      double turnedRe = fma(wRe, p, minusWIm * q);
      double turnedIm = fma(wRe, q, wIm * p);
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
      sum[i] = fma(a, p[i], fma(b, q[i], fma(c, r[i], fma(d, s[i], sum[i]))));
    }
  }

  /**
   * Adds conj(p + i q) (p + i q)[lane] + (r + i s) conj(r + i s)[lane], in as many lanes as the
   * sums have.
   */
  static void addCross(
      double[] sumRe, double[] sumIm, double[] p, double[] q, double[] r, double[] s, int lane) {
    double a = p[lane];
    double b = q[lane];
    double c = r[lane];
    double d = s[lane];
    double minusA = -a;
    double minusD = -d;
    for (int i = 0; i < sumRe.length; i++) {
      double re = fma(a, p[i], fma(b, q[i], fma(c, r[i], fma(d, s[i], sumRe[i]))));
      double im = fma(b, p[i], fma(minusA, q[i], fma(minusD, r[i], fma(c, s[i], sumIm[i]))));
      sumRe[i] = re;
      sumIm[i] = im;
    }
  }

  /** Adds the four squares, in the order in which {@link #addCross} would. */
  static void addSquares(double[] sum, double[] p, double[] q, double[] r, double[] s) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = fma(p[i], p[i], fma(q[i], q[i], fma(r[i], r[i], fma(s[i], s[i], sum[i]))));
    }
  }
}
