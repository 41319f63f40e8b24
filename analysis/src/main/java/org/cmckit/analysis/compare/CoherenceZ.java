package org.cmckit.analysis.compare;

/** The z of Bokil et al. (2007) for two coherency magnitudes, each with its count of estimates. */
final class CoherenceZ {
  private static final double LARGEST_MAGNITUDE = 1 - 1e-12;

  private final double varianceA;
  private final double varianceB;

  CoherenceZ(double countA, double countB) {
    varianceA = 1 / (2 * Math.max(2, countA) - 2);
    varianceB = 1 / (2 * Math.max(2, countB) - 2);
  }

  /** As published. Without coupling it favours the condition with less data. */
  double plain(double magnitudeA, double magnitudeB) {
    return (fisher(magnitudeA) - varianceA - fisher(magnitudeB) + varianceB)
        / Math.sqrt(varianceA + varianceB);
  }

  /** With the bias that each magnitude has at the coherence which both share, even if that is 0. */
  double centred(double magnitudeA, double magnitudeB) {
    double a = fisher(magnitudeA);
    double b = fisher(magnitudeB);
    double common = Math.max(0, commonSquare(a, b));
    return (a - expected(common, varianceA) - b + expected(common, varianceB))
        / Math.sqrt(varianceA + varianceB);
  }

  /** An unbiased estimate of the square of the transformed magnitude that both share. */
  double sharedSquare(double magnitudeA, double magnitudeB) {
    return commonSquare(fisher(magnitudeA), fisher(magnitudeB));
  }

  /** The mean cosine of the angle between the estimates, if they share that value and its phase. */
  double agreement(double magnitudeA, double magnitudeB, double sharedSquare) {
    double shared = Math.sqrt(Math.max(0, sharedSquare));
    return meanCosine(shared * fisher(magnitudeA) / varianceA)
        * meanCosine(shared * fisher(magnitudeB) / varianceB);
  }

  private double commonSquare(double a, double b) {
    return (a * a / varianceA + b * b / varianceB - 4) / (1 / varianceA + 1 / varianceB);
  }

  /** About the mean of Rice's distribution; exact without coupling. */
  private static double expected(double square, double variance) {
    return Math.sqrt(square + Math.PI / 2 * variance);
  }

  /** Of von Mises' distribution, I1 / I0, by the bound of Amos (1974). */
  private static double meanCosine(double concentration) {
    return concentration / (0.5 + Math.hypot(1.5, concentration));
  }

  private static double fisher(double magnitude) {
    double below = Math.min(magnitude, LARGEST_MAGNITUDE);
    return Math.log((1 + below) / (1 - below)) / 2;
  }
}
