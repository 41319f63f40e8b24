package org.cmckit.analysis.group;

import java.util.Arrays;

/** One recording's coherence at the frequencies of a {@link SubjectSpectrum}. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never handed out.
record Estimate(double[] msc, double[] phaseRad, double segments) {
  private static final double NEGLIGIBLE = 1e-13;
  private static final int MOST_TERMS = 100_000;

  /**
   * The unbiased estimate of Olkin and Pratt, 1 - (1 - c) 2F1(1, 1; n; 1 - c). Its mean is the true
   * MSC at any strength, so without coupling it is often negative.
   */
  double unbiased(int bin) {
    double rest = 1 - msc[bin];
    double term = 1;
    double sum = 1;
    for (int k = 0; term > NEGLIGIBLE && k < MOST_TERMS; k++) {
      term *= rest * (k + 1) / (segments + k);
      sum += term;
    }
    return 1 - rest * sum;
  }

  Estimate range(int from, int to) {
    return new Estimate(
        Arrays.copyOfRange(msc, from, to), Arrays.copyOfRange(phaseRad, from, to), segments);
  }
}
