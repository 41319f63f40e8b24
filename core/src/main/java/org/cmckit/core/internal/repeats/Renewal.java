package org.cmckit.core.internal.repeats;

import java.util.stream.IntStream;

/**
 * Occurrences that follow each other at random, at this rate. The forward and backward sums over
 * all sequences give each candidate's probability.
 */
record Renewal(double perSecond) {
  /** Two occurrences are never nearer than this. */
  static final double APART_S = 0.2;

  /**
   * Of candidates at rising times, each with the log of its likelihood ratio times its width in
   * seconds.
   */
  double[] chances(double[] timesS, double[] logRatios) {
    int last = timesS.length - 1;
    double[] forward = sums(timesS, logRatios);
    double[] backward =
        sums(
            IntStream.rangeClosed(0, last).mapToDouble(i -> -timesS[last - i]).toArray(),
            IntStream.rangeClosed(0, last).mapToDouble(i -> logRatios[last - i]).toArray());
    // Both sums hold the candidate's own ratio.
    return IntStream.rangeClosed(0, last)
        .mapToDouble(
            i ->
                Math.min(
                    1,
                    Math.exp(forward[i] + backward[last - i] - logRatios[i] - forward[last + 1])))
        .toArray();
  }

  /**
   * The log of the sum over all sequences that end in each candidate, and then at the end of time.
   */
  private double[] sums(double[] timesS, double[] logRatios) {
    int count = timesS.length;
    double[] sums = new double[count + 1];
    double startS = count == 0 ? 0 : timesS[0] - APART_S;
    // The sequences that wait, with the decay of that wait taken back to the start.
    double waiting = 0;
    for (int i = 0, old = 0; i <= count && count > 0; i++) {
      double nowS = i < count ? timesS[i] : timesS[count - 1] + APART_S;
      for (; old < i && (i == count || nowS - timesS[old] >= APART_S); old++) {
        waiting = logSum(waiting, sums[old] + perSecond * (timesS[old] - startS));
      }
      sums[i] =
          waiting
              + Math.log(perSecond)
              - perSecond * (nowS - startS - APART_S)
              + (i < count ? logRatios[i] : 0);
    }
    return sums;
  }

  private static double logSum(double a, double b) {
    return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
  }
}
