package org.cmckit.dictionary;

/** A small positive definite system, factored as L L^T one row at a time. */
final class GrowingCholesky {
  /** A row with less than this part of its diagonal left depends on the earlier rows. */
  private static final double LEAST_PIVOT = 1e-10;

  private final double[][] factor;
  private final double[] inverseDiagonal;
  private int size;

  GrowingCholesky(int capacity) {
    factor = new double[capacity][capacity];
    inverseDiagonal = new double[capacity];
  }

  int size() {
    return size;
  }

  /** Keeps only the first rows. */
  void truncate(int rows) {
    size = rows;
  }

  /** Where to write the next row's entries left of the diagonal: the matrix's, or else L's. */
  double[] nextRow() {
    return factor[size];
  }

  /** Takes the next row as the matrix's. Returns false, and stays as it was, if it is dependent. */
  boolean append(double diagonal) {
    forward(factor[size]);
    return appendFactored(diagonal);
  }

  /** As {@link #append}, when the next row already holds L's entries. */
  boolean appendFactored(double diagonal) {
    double pivot = diagonal - Vectors.dot(factor[size], factor[size], size);
    if (!(pivot > LEAST_PIVOT * diagonal)) {
      return false;
    }
    inverseDiagonal[size++] = 1 / Math.sqrt(pivot);
    return true;
  }

  double inverseDiagonal(int row) {
    return inverseDiagonal[row];
  }

  /** Replaces b by the x of L x = b. */
  void forward(double[] values) {
    for (int row = 0; row < size; row++) {
      values[row] = (values[row] - Vectors.dot(factor[row], values, row)) * inverseDiagonal[row];
    }
  }

  /** Replaces b by the x of L^T x = b. */
  void backward(double[] values) {
    for (int row = size - 1; row >= 0; row--) {
      double value = values[row] * inverseDiagonal[row];
      values[row] = value;
      double[] entries = factor[row];
      for (int column = 0; column < row; column++) {
        values[column] -= value * entries[column];
      }
    }
  }
}
