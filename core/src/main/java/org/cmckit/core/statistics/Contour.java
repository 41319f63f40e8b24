package org.cmckit.core.statistics;

import java.util.function.DoubleUnaryOperator;

/**
 * The circle of uncoupled coherencies u that give one estimate x at a true MSC g, both below 1.
 *
 * <p>Along it s = |u|^2 = near cos^2 + far sin^2 of an angle, and the survival function of s is (1
 * - s)^(n - 1). Green's theorem turns the probability inside into a mean over that angle. The
 * integrands are smooth and periodic, so the trapezoid rule converges geometrically.
 */
final class Contour {
  private static final double TOLERANCE = 1e-9;
  private static final int MOST_HALVINGS = 8;

  /** Below this n - 1, the survival function has a cusp where s nears 1. */
  private static final double SMOOTH_EXPONENT = 3;

  private static final double NEGLIGIBLE_LOG = -40;

  private final double exponent;
  private final double near;
  private final double far;
  private final double signedRoot;
  private final double logOneMinusNear;

  /** (far - near) / (1 - near), so that 1 - s = (1 - near)(1 - fall sin^2). */
  private final double fall;

  Contour(double segments, double trueMsc, double estimate) {
    double root = Math.sqrt(estimate);
    double trueRoot = Math.sqrt(trueMsc);
    double plus = 1 + root * trueRoot;
    double minus = ((1 - trueMsc) + trueMsc * (1 - estimate)) / plus;
    double nearRoot = (estimate - trueMsc) / ((root + trueRoot) * minus + Double.MIN_NORMAL);
    double farRoot = (root + trueRoot) / plus;
    exponent = segments - 1;
    near = nearRoot * nearRoot;
    far = farRoot * farRoot;
    signedRoot = nearRoot * farRoot;
    logOneMinusNear =
        near < 0.5 ? Math.log1p(-near) : Math.log((1 - trueMsc) * (1 - estimate) / (minus * minus));
    fall = Math.min(1, 4 * root * trueRoot / (plus * plus));
  }

  /** The probability inside the circle: the CDF. */
  double enclosed() {
    double logPeak = exponent * logOneMinusNear;
    if (logPeak < -1) {
      // Away from the origin the tail is integrated itself, which keeps its relative accuracy.
      double tail = Math.exp(logPeak) * mean(v -> Math.exp(logDecay(v)) * turning(v), reach());
      return clamp(signedRoot > 0 ? 1 - tail : -tail);
    }
    return clamp(mean(v -> oneMinusExp(logPeak + logDecay(v)) * turning(v), Math.PI / 2));
  }

  /** The logarithm of the mean of (1 - s)^(n - 1) along the circle. */
  double logMeanSurvival() {
    return exponent * logOneMinusNear + Math.log(mean(v -> Math.exp(logDecay(v)), reach()));
  }

  /** How fast the phase of u turns with the angle. */
  private double turning(double sineSquared) {
    return 0.5 + 0.5 * signedRoot / (near + (far - near) * sineSquared + Double.MIN_NORMAL);
  }

  private double logDecay(double sineSquared) {
    double drop = fall * sineSquared;
    return exponent * (drop < 1e-3 ? Math.log1p(-drop) : Math.log(1 - drop));
  }

  /** The angle beyond which the survival function has decayed to nothing. */
  private double reach() {
    double sineSquared = -Math.expm1(NEGLIGIBLE_LOG / exponent) / fall;
    return sineSquared < 1 && exponent >= SMOOTH_EXPONENT
        ? Math.asin(Math.sqrt(sineSquared))
        : Math.PI / 2;
  }

  /** The mean over a quarter turn of a function of sin^2 that vanishes beyond the given angle. */
  private double mean(DoubleUnaryOperator function, double lastAngle) {
    int steps = 8 + (int) (lastAngle * Math.sqrt(exponent * fall));
    double sum = (at(function, 0) + at(function, lastAngle)) / 2;
    for (int i = 1; i < steps; i++) {
      sum += at(function, lastAngle * i / steps);
    }
    boolean settled = false;
    for (int halving = 0; !settled && halving < MOST_HALVINGS; halving++) {
      double between = 0;
      for (int i = 0; i < steps; i++) {
        between += at(function, lastAngle * (i + 0.5) / steps);
      }
      settled = Math.abs(between - sum) <= TOLERANCE * Math.abs(sum) + 1e-15 * steps;
      sum += between;
      steps *= 2;
    }
    return sum / steps * lastAngle / (Math.PI / 2);
  }

  private double at(DoubleUnaryOperator function, double angle) {
    if (exponent < SMOOTH_EXPONENT) {
      // A change of variable that stays periodic and crowds the nodes at the cusp.
      double sine = Math.sin(angle + Math.sin(2 * angle) / 2);
      return (1 + Math.cos(2 * angle)) * function.applyAsDouble(sine * sine);
    }
    double sine = Math.sin(angle);
    return function.applyAsDouble(sine * sine);
  }

  // expm1 and log1p are several times slower than exp and log, so they serve only where needed.
  private static double oneMinusExp(double x) {
    if (x < NEGLIGIBLE_LOG) {
      return 1;
    }
    return x > -1e-3 ? -Math.expm1(x) : 1 - Math.exp(x);
  }

  private static double clamp(double probability) {
    return Math.max(0, Math.min(1, probability));
  }
}
