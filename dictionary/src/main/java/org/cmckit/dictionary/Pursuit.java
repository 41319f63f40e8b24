package org.cmckit.dictionary;

import java.util.Arrays;
import org.cmckit.core.internal.Parallel;

/**
 * Orthogonal matching pursuit from the Gram matrix alone; an instance is one thread's workspace.
 *
 * <p>Each chosen atom is made orthogonal to those before it, and only its inner products with all
 * atoms are kept. They update the correlations in one pass, and hold the next Cholesky row.
 */
final class Pursuit {
  /** Correlations this far below the first are rounding error: the signal is fully explained. */
  private static final double NEGLIGIBLE = 1e-10;

  private final double[][] gram;
  private final double[][] orthogonal;
  private final int[] steps;
  private final GrowingCholesky cholesky;

  private Pursuit(double[][] gram, int most) {
    this.gram = gram;
    orthogonal = new double[most][gram.length];
    steps = Vectors.range(0, most);
    cholesky = new GrowingCholesky(most);
  }

  /**
   * Codes every signal.
   *
   * @param gram D^T D for atoms of norm 1 or 0
   * @param correlations R^T D, a row for each signal, which is used up
   */
  static Codes code(double[][] gram, double[][] correlations, int atomsPerSignal) {
    Codes codes = new Codes(gram.length, correlations.length);
    Parallel.forBlocks(
        correlations.length,
        Codes.SIGNALS_PER_TASK,
        (from, to) -> {
          Pursuit pursuit = new Pursuit(gram, Math.min(atomsPerSignal, gram.length));
          for (int signal = from; signal < to; signal++) {
            pursuit.code(correlations[signal], signal, codes);
          }
        });
    return codes;
  }

  private void code(double[] correlations, int signal, Codes codes) {
    int most = steps.length;
    int[] support = new int[most];
    double[] weights = new double[most];
    cholesky.truncate(0);
    for (int step = 0; step < most; step++) {
      int atom = Vectors.largest(correlations);
      double[] row = cholesky.nextRow();
      for (int earlier = 0; earlier < step; earlier++) {
        row[earlier] = orthogonal[earlier][atom];
      }
      if (Math.abs(correlations[atom]) <= NEGLIGIBLE * Math.abs(weights[0])
          || !cholesky.appendFactored(gram[atom][atom])) {
        break;
      }
      support[step] = atom;
      weights[step] = correlations[atom] * cholesky.inverseDiagonal(step);
      if (step + 1 < most) {
        double[] products = orthogonal[step];
        System.arraycopy(gram[atom], 0, products, 0, products.length);
        Vectors.addAll(products, -1, row, orthogonal, steps, step);
        Vectors.scale(products, cholesky.inverseDiagonal(step));
        Vectors.add(correlations, -weights[step], products);
      }
    }
    cholesky.backward(weights);
    int used = cholesky.size();
    codes.set(signal, Arrays.copyOf(support, used), Arrays.copyOf(weights, used));
  }
}
