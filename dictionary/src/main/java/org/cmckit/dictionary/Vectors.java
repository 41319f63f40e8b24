package org.cmckit.dictionary;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cmckit.core.internal.Parallel;
import org.cmckit.core.internal.matrix.Matrices;
import org.cmckit.core.internal.matrix.Tile;
import org.ejml.data.DMatrixRMaj;

/**
 * Arithmetic on vectors that each have an array of their own. The JIT compiler vectorises loops
 * over those, but not over offsets into one flat matrix.
 */
final class Vectors {
  /** Values within this ratio are tied, so that rounding does not choose between equal atoms. */
  private static final double TIE = 1 + 1e-8;

  private Vectors() {}

  static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  /** Four partial sums, because one would wait for each addition in turn. */
  static double dot(double[] a, double[] b, int length) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < length; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }

  static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  static double sumOfSquares(double[][] vectors) {
    double sum = 0;
    for (double[] vector : vectors) {
      sum += dot(vector, vector);
    }
    return sum;
  }

  /** Adds weight times x to the target. */
  static void add(double[] target, double weight, double[] x) {
    for (int i = 0; i < target.length; i++) {
      target[i] += weight * x[i];
    }
  }

  /** Adds two weighted vectors in one pass. */
  static void add(double[] target, double a, double[] x, double b, double[] y) {
    for (int i = 0; i < target.length; i++) {
      target[i] += a * x[i] + b * y[i];
    }
  }

  /** Adds sign times the weighted sum of the chosen vectors. */
  static void addAll(
      double[] target, double sign, double[] weights, double[][] vectors, int[] chosen, int count) {
    int i = 0;
    for (; i < count - 1; i += 2) {
      add(
          target,
          sign * weights[i],
          vectors[chosen[i]],
          sign * weights[i + 1],
          vectors[chosen[i + 1]]);
    }
    if (i < count) {
      add(target, sign * weights[i], vectors[chosen[i]]);
    }
  }

  static void scale(double[] vector, double factor) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= factor;
    }
  }

  /** Scales to a norm of 1 and returns the former norm. A zero vector stays as it is. */
  static double normalise(double[] vector) {
    double norm = norm(vector);
    if (norm > 0) {
      scale(vector, 1 / norm);
    }
    return norm;
  }

  /** The place of the largest absolute value, or the first of several that are tied. */
  static int largest(double[] vector) {
    int best = 0;
    double size = 0;
    for (int i = 0; i < vector.length; i++) {
      if (Math.abs(vector[i]) > size) {
        size = Math.abs(vector[i]) * TIE;
        best = i;
      }
    }
    return best;
  }

  static int[] range(int from, int to) {
    return IntStream.range(from, to).toArray();
  }

  static double[][] copy(double[][] vectors) {
    return Arrays.stream(vectors).map(double[]::clone).toArray(double[][]::new);
  }

  /** The chosen vectors themselves, not copies. */
  static double[][] pick(double[][] vectors, int[] chosen) {
    return Arrays.stream(chosen).mapToObj(index -> vectors[index]).toArray(double[][]::new);
  }

  /** The inner product of each row of a with each of b. */
  static double[][] products(Tile a, Tile b) {
    double[][] products = new double[a.rows()][b.rows()];
    if (products.length > 0) {
      Matrices.times(a, b.transpose(), Tile.of(products));
    }
    return products;
  }

  /** The same of the rows with each other, exactly symmetric. */
  static double[][] gram(Tile a) {
    double[][] gram = new double[a.rows()][a.rows()];
    Matrices.gram(a, Tile.of(gram));
    return gram;
  }

  static double[][] rowsOf(DMatrixRMaj matrix) {
    int width = matrix.numCols;
    double[][] rows = new double[matrix.numRows][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(matrix.data, row * width, (row + 1) * width));
    return rows;
  }

  static double[][] columnsOf(DMatrixRMaj matrix) {
    double[][] columns = new double[matrix.numCols][];
    Parallel.forBlocks(
        columns.length,
        Codes.SIGNALS_PER_TASK,
        (from, to) -> {
          for (int column = from; column < to; column++) {
            double[] values = new double[matrix.numRows];
            for (int row = 0; row < values.length; row++) {
              values[row] = matrix.data[row * columns.length + column];
            }
            columns[column] = values;
          }
        });
    return columns;
  }

  /** Copies one or more vectors into the rows of a matrix. */
  static DMatrixRMaj asRows(double[][] vectors) {
    int width = vectors[0].length;
    DMatrixRMaj matrix = new DMatrixRMaj(vectors.length, width);
    for (int row = 0; row < vectors.length; row++) {
      System.arraycopy(vectors[row], 0, matrix.data, row * width, width);
    }
    return matrix;
  }
}
