package org.cmckit.core.internal.matrix;

import java.util.Arrays;

/**
 * Chosen eigenvalues of a symmetric tridiagonal matrix, by bisection and then Newton's method.
 *
 * <p>The pivots of T - x count the eigenvalues below x, and give the slope of the determinant. Each
 * eigenvalue's x has one place in an array, so a sweep down the matrix vectorises. For the lowest
 * third this is several times quicker than the QL algorithm, which must find them all.
 */
final class Eigenvalues {
  // Both relative to a bound on the matrix's norm.
  private static final double PRECISION = 4 * Math.ulp(1.0);
  private static final double NEVER_ZERO = 1e-20;

  private final Tridiagonal matrix;
  private final double norm;
  private final int[] ranks;

  // By rank, for every eigenvalue.
  private final double[] lows;
  private final double[] highs;

  // For the chosen ones.
  private final double[] guesses;
  private final double[] lastSteps;
  private final boolean[] found;

  private Eigenvalues(Tridiagonal matrix, double norm, int[] ranks) {
    this.matrix = matrix;
    this.norm = norm;
    this.ranks = ranks;
    lows = new double[matrix.diagonal().length];
    highs = new double[lows.length];
    Arrays.fill(lows, -1);
    Arrays.fill(highs, 1);
    guesses = new double[ranks.length];
    lastSteps = new double[ranks.length];
    found = new boolean[ranks.length];
  }

  /** Those that have so many others below them; the ranks do not fall. */
  static double[] of(Tridiagonal matrix, int... ranks) {
    double norm = largestSize(matrix.diagonal()) + 2 * largestSize(matrix.offDiagonal());
    if (!Double.isFinite(norm)) {
      throw new ArithmeticException("The eigenvalues did not converge.");
    }
    return norm == 0 ? new double[ranks.length] : new Eigenvalues(matrix, norm, ranks).search();
  }

  private static double largestSize(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  private double[] search() {
    double[] slopes = new double[ranks.length];
    while (guess(slopes)) {
      slopes = new double[ranks.length];
      narrow(sweep(slopes));
    }
    Arrays.setAll(guesses, i -> guesses[i] * norm);
    return guesses;
  }

  /** Moves each guess on, and tells whether any is still in doubt. */
  private boolean guess(double[] slopes) {
    boolean open = false;
    for (int first = 0, end; first < ranks.length; first = end) {
      double low = lows[ranks[first]];
      double high = highs[ranks[first]];
      end = first + 1;
      while (end < ranks.length && lows[ranks[end]] == low && highs[ranks[end]] == high) {
        end++;
      }
      // Guesses that share a bracket spread over it.
      for (int i = first; i < end; i++) {
        if (!found[i]) {
          move(i, -1 / slopes[i], low + (high - low) * (i - first + 1) / (end - first + 1));
          open |= !found[i];
        }
      }
    }
    return open;
  }

  /**
   * Newton's steps count only while they shrink, since the other eigenvalues can hold them back.
   */
  private void move(int i, double step, double otherwise) {
    int rank = ranks[i];
    double next = guesses[i] + step;
    boolean trusted =
        isAlone(rank)
            && (step > 0) == (guesses[i] <= lows[rank])
            && lows[rank] <= next
            && next <= highs[rank]
            && Math.abs(step) < Math.abs(lastSteps[i]) / 2;
    guesses[i] = trusted ? next : otherwise;
    lastSteps[i] = step;
    found[i] = (trusted && Math.abs(step) < PRECISION) || highs[rank] - lows[rank] < PRECISION;
  }

  private boolean isAlone(int rank) {
    return (rank == 0 || highs[rank - 1] <= lows[rank])
        && (rank == lows.length - 1 || highs[rank] <= lows[rank + 1]);
  }

  /** Sums the pivots' signs, and fills in the slopes of the determinant's logarithm. */
  private double[] sweep(double[] slopes) {
    double[] inversePivots = new double[guesses.length];
    double[] terms = new double[guesses.length];
    double[] signs = new double[guesses.length];
    for (int row = 0; row < lows.length; row++) {
      double coupling = row == 0 ? 0 : matrix.offDiagonal()[row - 1] / norm;
      eliminate(
          matrix.diagonal()[row] / norm,
          coupling * coupling,
          guesses,
          inversePivots,
          terms,
          slopes,
          signs);
    }
    return signs;
  }

  private static void eliminate(
      double entry,
      double coupling,
      double[] x,
      double[] inversePivots,
      double[] terms,
      double[] slopes,
      double[] signs) {
    for (int i = 0; i < x.length; i++) {
      double carried = coupling * inversePivots[i];
      double pivot = entry - x[i] - carried + NEVER_ZERO;
      double inverse = 1 / pivot;
      double term = (carried * terms[i] - 1) * inverse;
      inversePivots[i] = inverse;
      terms[i] = term;
      slopes[i] += term;
      signs[i] += Math.abs(pivot) * inverse;
    }
  }

  /** Each guess bounds every eigenvalue, from one side or the other. */
  private void narrow(double[] signs) {
    int size = lows.length;
    for (int i = 0; i < guesses.length; i++) {
      if (Double.isNaN(signs[i])) {
        continue; // A pivot was zero after all.
      }
      int below = (int) ((size - signs[i] + 1) / 2);
      if (below < size && guesses[i] > lows[below]) {
        lows[below] = guesses[i];
      }
      if (below > 0 && guesses[i] < highs[below - 1]) {
        highs[below - 1] = guesses[i];
      }
    }
    for (int up = 1, down = size - 2; up < size; up++, down--) {
      lows[up] = Math.max(lows[up], lows[up - 1]);
      highs[down] = Math.min(highs[down], highs[down + 1]);
    }
  }
}
