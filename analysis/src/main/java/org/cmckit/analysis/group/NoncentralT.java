package org.cmckit.analysis.group;

import java.util.Arrays;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.MathArrays;

/** The distribution of (z + shift) / s, by the trapezoid rule in log s. */
final class NoncentralT {
  private static final int NODES = 160;

  private final double[] scales = new double[NODES];
  private final double[] weights;

  NoncentralT(double degrees) {
    double to = 4 / Math.sqrt(degrees);
    double from = -to - 12 / degrees;
    Arrays.setAll(scales, i -> Math.exp(from + (to - from) * i / (NODES - 1)));
    weights =
        MathArrays.normalizeArray(
            Arrays.stream(scales)
                .map(s -> Math.exp(degrees * (Math.log(s) + (1 - s * s) / 2)))
                .toArray(),
            1);
  }

  /** The shift at which values up to t have this probability. */
  double shiftFor(double t, double probability) {
    double reach = 6 + Math.abs(t) * scales[NODES - 1];
    return new BrentSolver(1e-6).solve(500, shift -> cdf(t, shift) - probability, -reach, reach, t);
  }

  private double cdf(double t, double shift) {
    double sum = 0;
    for (int i = 0; i < NODES; i++) {
      sum += weights[i] * Erf.erfc((shift - t * scales[i]) / Math.sqrt(2)) / 2;
    }
    return sum;
  }
}
