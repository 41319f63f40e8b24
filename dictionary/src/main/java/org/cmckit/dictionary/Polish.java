package org.cmckit.dictionary;

import java.util.Arrays;

/**
 * Turns a nearly right lasso code into the exact one; an instance is one thread's workspace.
 *
 * <p>Given its atoms and their signs, the optimum obeys D^T (r - Ds) = lambda sign(s) on those
 * atoms, a small linear system. The guess is mended by active-set steps, none of which raises the
 * objective: an atom leaves when its weight reaches zero, and joins when its correlation with the
 * residual exceeds lambda.
 */
final class Polish {
  private static final int MOST_STEPS = 40;
  private static final double SLACK = 1 + 1e-9;

  private final double[][] gram;
  private final double lambda;
  private final GrowingCholesky cholesky;
  private final double[] gradient;

  /** By atom; 0 for those outside the support. */
  private final double[] signs;

  /** By place in the support: the atom, its weight, and the way that weight is to move. */
  private final int[] support;

  private final double[] weights;
  private final double[] direction;
  private final long[] ranking;
  private int size;

  Polish(double[][] gram, double lambda, int samples) {
    this.gram = gram;
    this.lambda = lambda;
    int capacity = Math.min(samples, gram.length) + 1;
    cholesky = new GrowingCholesky(capacity);
    support = new int[capacity];
    weights = new double[capacity];
    direction = new double[capacity];
    signs = new double[gram.length];
    gradient = new double[gram.length];
    ranking = new long[gram.length];
  }

  /** Replaces the code by the optimum and returns true, or leaves it and returns false. */
  boolean apply(double[] correlations, double[] code) {
    Arrays.fill(signs, 0);
    cholesky.truncate(0);
    size = 0;
    join(code, rank(code, 0));
    for (int step = 0; step < MOST_STEPS; step++) {
      aim(correlations);
      // From weights of zero, every atom that heads the wrong way leaves at once.
      if (!advance(1)) {
        continue;
      }
      System.arraycopy(correlations, 0, gradient, 0, gradient.length);
      Vectors.addAll(gradient, -1, weights, gram, support, size);
      int wanted = rank(gradient, lambda * SLACK);
      if (wanted == 0) {
        Arrays.fill(code, 0);
        for (int slot = 0; slot < size; slot++) {
          code[support[slot]] = weights[slot];
        }
        return true;
      }
      if (!join(gradient, wanted)) {
        exchange((int) ranking[wanted - 1]);
      }
    }
    return false;
  }

  /** Sorts the outside atoms whose values exceed the floor by size, and returns their number. */
  private int rank(double[] values, double floor) {
    int count = 0;
    for (int atom = 0; atom < values.length; atom++) {
      double magnitude = Math.abs(values[atom]);
      if (magnitude > floor && signs[atom] == 0) {
        // The high bits of positive doubles sort as the values do; the low ones carry the atom.
        ranking[count++] = (Double.doubleToRawLongBits(magnitude) & 0xFFFFFFFF00000000L) | atom;
      }
    }
    Arrays.sort(ranking, 0, count);
    return count;
  }

  /**
   * Adds ranked atoms, the largest first: the last are the cheapest to remove. False if none fit.
   */
  private boolean join(double[] values, int count) {
    int before = size;
    for (int place = count - 1; place >= 0 && size < support.length - 1; place--) {
      int atom = (int) ranking[place];
      append(atom, Math.signum(values[atom]), 0);
    }
    return size > before;
  }

  /** Adds an atom unless it depends on the others. */
  private void append(int atom, double sign, double weight) {
    productsWithSupport(atom, cholesky.nextRow());
    boolean independent = cholesky.append(gram[atom][atom]);
    signs[atom] = independent ? sign : 0;
    if (independent) {
      support[size] = atom;
      weights[size++] = weight;
    }
  }

  private void productsWithSupport(int atom, double[] result) {
    double[] products = gram[atom];
    for (int slot = 0; slot < size; slot++) {
      result[slot] = products[support[slot]];
    }
  }

  /** Points the direction at the optimum for the present atoms and signs. */
  private void aim(double[] correlations) {
    for (int slot = 0; slot < size; slot++) {
      direction[slot] = correlations[support[slot]] - lambda * signs[support[slot]];
    }
    cholesky.forward(direction);
    cholesky.backward(direction);
    for (int slot = 0; slot < size; slot++) {
      direction[slot] -= weights[slot];
    }
  }

  /** Moves the whole way and returns true, or until weights reach zero, whose atoms then leave. */
  private boolean advance(double longest) {
    double length = Math.min(longest, distanceToFirstZero());
    int before = size;
    for (int slot = 0; slot < before; slot++) {
      int atom = support[slot];
      double weight = weights[slot] + length * direction[slot];
      if (distanceToZero(slot) <= length) {
        signs[atom] = 0;
        size = Math.min(size, slot);
        cholesky.truncate(size);
      } else if (size <= slot) {
        append(atom, signs[atom], weight);
      } else {
        weights[slot] = weight;
      }
    }
    return size == before;
  }

  /**
   * Trades in an atom that the support already spans, which keeps the fit and lowers the penalty.
   */
  private void exchange(int atom) {
    double sign = Math.signum(gradient[atom]);
    productsWithSupport(atom, direction);
    cholesky.forward(direction);
    cholesky.backward(direction);
    for (int slot = 0; slot < size; slot++) {
      direction[slot] *= -sign;
    }
    double length = distanceToFirstZero();
    if (Double.isFinite(length)) {
      advance(length);
      append(atom, sign, sign * length);
    }
  }

  private double distanceToFirstZero() {
    double nearest = Double.POSITIVE_INFINITY;
    for (int slot = 0; slot < size; slot++) {
      nearest = Math.min(nearest, distanceToZero(slot));
    }
    return nearest;
  }

  private double distanceToZero(int slot) {
    return direction[slot] * signs[support[slot]] < 0
        ? Math.abs(weights[slot] / direction[slot])
        : Double.POSITIVE_INFINITY;
  }
}
