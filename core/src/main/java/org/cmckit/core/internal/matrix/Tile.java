package org.cmckit.core.internal.matrix;

import org.ejml.data.DMatrixRMaj;

/** A rectangle of a matrix, read as it is stored or transposed. Nothing is copied. */
record Tile(DMatrixRMaj matrix, int offset, int storedRows, int storedColumns, boolean transposed) {
  static Tile of(DMatrixRMaj matrix) {
    return new Tile(matrix, 0, matrix.numRows, matrix.numCols, false);
  }

  Tile transpose() {
    return new Tile(matrix, offset, storedRows, storedColumns, !transposed);
  }

  int rows() {
    return transposed ? storedColumns : storedRows;
  }

  int columns() {
    return transposed ? storedRows : storedColumns;
  }

  Tile rows(int from, int to) {
    return transposed
        ? new Tile(matrix, offset + from, storedRows, to - from, true)
        : new Tile(matrix, start(from), to - from, storedColumns, false);
  }

  Tile columns(int from, int to) {
    return transpose().rows(from, to).transpose();
  }

  int size() {
    return storedRows * storedColumns;
  }

  /** How many values lie next to each other in the matrix's array: a stored row, or all. */
  int contiguousRun() {
    return storedColumns == matrix.numCols ? size() : storedColumns;
  }

  /** Where a stored row begins in the matrix's array. */
  int start(int storedRow) {
    return offset + storedRow * matrix.numCols;
  }
}
