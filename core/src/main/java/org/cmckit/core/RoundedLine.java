package org.cmckit.core;

import org.apache.commons.math3.stat.StatUtils;

/**
 * The line through sync points whose only error is their rounding to samples. That error is
 * bounded, so the extreme points say more than least squares hears: the mean of all lines that the
 * points allow errs less.
 */
final class RoundedLine {
  private static final int STEPS = 40;
  private static final double STANDARD_ERRORS = 4;

  private RoundedLine() {}

  /**
   * What to add to the least-squares line at the mean time, and to its slope; nothing if rounding
   * alone cannot explain the residuals.
   *
   * @param timesS each point's time from the mean
   */
  static double[] correction(
      double[] timesS, double[] residualsS, double firstStepS, double secondStepS) {
    double reach = STANDARD_ERRORS * Math.hypot(firstStepS, secondStepS) / Math.sqrt(12) / STEPS;
    double offsetStep = reach / Math.sqrt(timesS.length);
    double slopeStep = reach / Math.sqrt(StatUtils.sumSq(timesS));
    double[] sums = new double[2];
    double total = 0;
    for (int i = -STEPS; i <= STEPS; i++) {
      for (int j = -STEPS; j <= STEPS; j++) {
        double likelihood = 1;
        for (int p = 0; p < timesS.length && likelihood > 0; p++) {
          likelihood *=
              density(
                  residualsS[p] - i * offsetStep - j * slopeStep * timesS[p],
                  firstStepS,
                  secondStepS);
        }
        sums[0] += likelihood * i * offsetStep;
        sums[1] += likelihood * j * slopeStep;
        total += likelihood;
      }
    }
    return total > 0 ? new double[] {sums[0] / total, sums[1] / total} : new double[2];
  }

  /** Of the difference of two uniform errors: a trapezium, here of height 1. */
  private static double density(double errorS, double firstStepS, double secondStepS) {
    double inside = (firstStepS + secondStepS) / 2 - Math.abs(errorS);
    return inside > 0 ? Math.min(1, inside / Math.min(firstStepS, secondStepS)) : 0;
  }
}
