package org.cmckit.timedelay;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.cmckit.core.Range;

/**
 * Standard errors of a line fitted to weighted phases, by the sandwich formula.
 *
 * <p>With long records, much overlap and weights w = MSC / (1 - MSC), they tend to equations 19, 24
 * and 26 of Bortel and Sovka, halved. Unlike those they allow for any weights, for the correlation
 * of neighbouring frequencies under any window and overlap, and for the noise in w itself.
 */
final class LineErrors {
  private final BandPhases phases;
  private final double[] curvature;
  private final double[] noise;

  private LineErrors(BandPhases phases, double[] curvature, double[] noise) {
    this.phases = phases;
    this.curvature = curvature;
    this.noise = noise;
  }

  /**
   * For the peak of sum weight x cos(residual).
   *
   * @param weightsAreMsc whether weights grow as the square of the coherency, and not in proportion
   *     to it; that adds 1/n to w in the variance of each term
   */
  static LineErrors ofCosines(
      BandPhases phases, double[] weights, boolean weightsAreMsc, double delayS, double constant) {
    double[] curvature = new double[weights.length];
    Arrays.setAll(curvature, i -> weights[i] * Math.cos(phases.residual(i, delayS, constant)));
    return new LineErrors(phases, curvature, noise(phases, weights, weightsAreMsc));
  }

  /** For least squares weighted by w. */
  static LineErrors ofSquares(BandPhases phases) {
    return new LineErrors(phases, phases.precision, noise(phases, phases.precision, true));
  }

  /** Of the delay, with the constant held. */
  double delayAlone() {
    return delayAbout(0);
  }

  /** Of the delay, with the constant free. */
  double delayWithConstant() {
    return delayAbout(centre());
  }

  /** Of the constant; at most pi, which says that it is unknown. */
  double constant() {
    double centre = centre();
    double total = curved(i -> 1);
    double spread = spread(centre);
    if (!(total > 0 && spread > 0)) {
      return Math.PI;
    }
    return Math.min(
        Math.PI, deviation(i -> 1 / total - centre * (phases.omega[i] - centre) / spread));
  }

  /** The normal interval, or the whole search range where that says more. */
  static Range interval(double delayS, double standardError, DelaySearch search) {
    double half = Math.sqrt(2) * Erf.erfInv(search.level()) * standardError;
    return half < 2 * search.maxLagS()
        ? new Range(delayS - half, delayS + half)
        : new Range(-search.maxLagS(), search.maxLagS());
  }

  private double delayAbout(double centre) {
    double spread = spread(centre);
    return spread > 0
        ? deviation(i -> (phases.omega[i] - centre) / spread)
        : Double.POSITIVE_INFINITY;
  }

  private double centre() {
    return curved(i -> phases.omega[i]) / curved(i -> 1);
  }

  private double spread(double centre) {
    return curved(i -> (phases.omega[i] - centre) * (phases.omega[i] - centre));
  }

  private double curved(IntToDoubleFunction term) {
    return IntStream.range(0, curvature.length)
        .mapToDouble(i -> curvature[i] * term.applyAsDouble(i))
        .sum();
  }

  /** The standard deviation of sum coefficient x weight x residual. */
  private double deviation(IntToDoubleFunction coefficient) {
    double[] scaled = new double[noise.length];
    Arrays.setAll(scaled, i -> coefficient.applyAsDouble(i) * noise[i]);
    double variance = 0;
    for (int i = 0; i < scaled.length; i++) {
      for (int j = 0; j < scaled.length; j++) {
        variance += scaled[i] * scaled[j] * phases.correlation(i, j);
      }
    }
    return Math.sqrt(Math.max(0, variance));
  }

  private static double[] noise(BandPhases phases, double[] weights, boolean weightsAreMsc) {
    double n = phases.segments;
    double[] noise = new double[weights.length];
    for (int i = 0; i < noise.length; i++) {
      double w = phases.precision[i];
      double variance =
          phases.inflation * (w + (weightsAreMsc ? phases.inflation / n : 0)) / (2 * (n - 1));
      noise[i] = w > 0 ? weights[i] / w * Math.sqrt(variance) : 0;
    }
    return noise;
  }
}
