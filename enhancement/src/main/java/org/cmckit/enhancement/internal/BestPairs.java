package org.cmckit.enhancement.internal;

import java.util.Arrays;
import java.util.List;

/** The pair of windows with the largest coherency so far, for each of several surrogates. */
public final class BestPairs {
  /** Values this close count as equal, so that rounding does not choose between them. */
  private static final double TIE = 1e-12;

  private final double[] scores;
  private final WindowPair[] probes;

  public BestPairs(int surrogates) {
    scores = new double[surrogates];
    probes = new WindowPair[surrogates];
    Arrays.fill(scores, -1);
  }

  /** Offers one time: real rows for each frequency, then imaginary rows, a column a surrogate. */
  public void offer(
      double[][] coherency, double timeS, double[] frequenciesHz, double windowS, double lagS) {
    for (int k = 0; k < frequenciesHz.length; k++) {
      offerRow(
          coherency[k],
          coherency[frequenciesHz.length + k],
          new WindowPair(timeS, frequenciesHz[k], windowS, lagS));
    }
  }

  private void offerRow(double[] real, double[] imaginary, WindowPair probe) {
    for (int s = 0; s < scores.length; s++) {
      double score = real[s] * real[s] + imaginary[s] * imaginary[s];
      // Seldom true; a short run's compiler would otherwise make a call for each score.
      if (score > scores[s]) {
        keepIfBetter(s, score, probe);
      }
    }
  }

  public void offerAll(BestPairs other) {
    for (int s = 0; s < scores.length; s++) {
      keepIfBetter(s, other.scores[s], other.probes[s]);
    }
  }

  public double[] scores() {
    return scores;
  }

  public List<WindowPair> probes() {
    return List.of(probes);
  }

  private void keepIfBetter(int surrogate, double score, WindowPair probe) {
    if (score > scores[surrogate] + TIE) {
      scores[surrogate] = score;
      probes[surrogate] = probe;
    }
  }
}
