package org.cmckit.core.internal;

import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;

/**
 * Surrogates that negate one channel in random trials. Unlike shuffling, this keeps each trial's
 * loudness in both channels, so a gain that they share is not taken for coupling.
 */
public final class SignFlips {
  private static final double TIE = 1e-9;

  private SignFlips() {}

  /** The numbered surrogate's +1 or -1 for each unit. */
  public static double[] signs(int units, long seed, int surrogate) {
    SplittableRandom random = Seeds.random(seed, "signs", surrogate);
    double[] signs = new double[units];
    for (int unit = 0; unit < units; unit++) {
      signs[unit] = random.nextBoolean() ? 1 : -1;
    }
    return signs;
  }

  /** Units x (1 + surrogates): column 0 is the data as observed, all +1. */
  public static DMatrixRMaj withObserved(int units, int surrogates, long seed) {
    DMatrixRMaj matrix = new DMatrixRMaj(units, 1 + surrogates);
    matrix.fill(1);
    for (int surrogate = 0; surrogate < surrogates; surrogate++) {
      double[] signs = signs(units, seed, surrogate);
      for (int unit = 0; unit < units; unit++) {
        matrix.unsafe_set(unit, 1 + surrogate, signs[unit]);
      }
    }
    return matrix;
  }

  /**
   * The share of the statistics, the observed one among them, that reach this value. With few units
   * a surrogate can repeat the data, and must count in spite of rounding.
   */
  public static double p(double value, double[] observedAndSurrogates) {
    double threshold = value - TIE * Math.max(1, Math.abs(value));
    int count = 0;
    for (double statistic : observedAndSurrogates) {
      count += statistic >= threshold ? 1 : 0;
    }
    return count / (double) observedAndSurrogates.length;
  }
}
