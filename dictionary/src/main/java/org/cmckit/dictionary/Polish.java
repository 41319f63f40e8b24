package org.cmckit.dictionary;

import java.util.Arrays;

/**
 * Turns a nearly right lasso code into the exact one; an instance is one thread's workspace.
 *
 * <p>Given its atoms and their signs, the solution obeys D^T (r - Ds) = lambda sign(s) on those
 * atoms, a small linear system. A guess is mended a few times, by dropping atoms whose sign flips
 * and adding those whose correlation with the residual exceeds lambda.
 */
final class Polish {
  private static final int MOST_ROUNDS = 8;
  private static final double SLACK = 1 + 1e-9;

  private final double[][] gram;
  private final double lambda;
  private final GrowingCholesky cholesky;
  private final int[] support;
  private final double[] weights;
  private final double[] signs;
  private final double[] gradient;
  private int size;

  Polish(double[][] gram, double lambda, int mostAtoms) {
    this.gram = gram;
    this.lambda = lambda;
    cholesky = new GrowingCholesky(mostAtoms);
    support = new int[mostAtoms];
    weights = new double[mostAtoms];
    signs = new double[gram.length];
    gradient = new double[gram.length];
  }

  /** Replaces the code by the optimum and returns true, or leaves it and returns false. */
  boolean apply(double[] correlations, double[] code) {
    size = 0;
    cholesky.truncate(0);
    for (int atom = 0; atom < code.length; atom++) {
      signs[atom] = 0;
      if (code[atom] != 0 && !add(atom, code[atom])) {
        return false;
      }
    }
    for (int round = 0; round < MOST_ROUNDS && solve(correlations); round++) {
      if (dropFlipped()) {
        continue;
      }
      int before = size;
      System.arraycopy(correlations, 0, gradient, 0, gradient.length);
      Vectors.addAll(gradient, -1, weights, gram, support, size);
      for (int atom = 0; atom < code.length; atom++) {
        if (Math.abs(gradient[atom]) > lambda * SLACK
            && signs[atom] == 0
            && !add(atom, gradient[atom])) {
          return false;
        }
      }
      if (size == before) {
        Arrays.fill(code, 0);
        for (int slot = 0; slot < size; slot++) {
          code[support[slot]] = weights[slot];
        }
        return true;
      }
    }
    return false;
  }

  private boolean add(int atom, double direction) {
    if (size == support.length) {
      return false;
    }
    signs[atom] = Math.signum(direction);
    support[size++] = atom;
    return true;
  }

  /** Finds the weights, factoring only the rows that are new. False if the atoms are dependent. */
  private boolean solve(double[] correlations) {
    for (int slot = cholesky.size(); slot < size; slot++) {
      double[] products = gram[support[slot]];
      double[] row = cholesky.nextRow();
      for (int earlier = 0; earlier < slot; earlier++) {
        row[earlier] = products[support[earlier]];
      }
      if (!cholesky.append(products[support[slot]])) {
        return false;
      }
    }
    for (int slot = 0; slot < size; slot++) {
      weights[slot] = correlations[support[slot]] - lambda * signs[support[slot]];
    }
    cholesky.forward(weights);
    cholesky.backward(weights);
    return true;
  }

  private boolean dropFlipped() {
    int before = size;
    size = 0;
    for (int slot = 0; slot < before; slot++) {
      int atom = support[slot];
      if (weights[slot] * signs[atom] > 0) {
        support[size++] = atom;
      } else {
        signs[atom] = 0;
        cholesky.truncate(Math.min(cholesky.size(), size));
      }
    }
    return size < before;
  }
}
