package org.cmckit.core.internal.matrix;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.cmckit.core.internal.Parallel;
import org.ejml.data.DMatrixRMaj;

/**
 * The orthogonal factor that LAPACK's dsytrd leaves as reflectors I - tau v v^T.
 *
 * <p>A run of them, with the v in the rows of V, is I - V^T U^-1 V, where U is the upper triangle
 * of V V^T with 1 / tau on its diagonal. For few columns this is much faster than dormtr.
 */
final class Reflectors {
  private static final int RUN = 32;
  private static final int COLUMNS_PER_TASK = 72;

  private final DMatrixRMaj vectors;
  private final double[] taus;

  /** Takes over dsytrd's output, in which row j holds reflector j from column j + 2 on. */
  Reflectors(DMatrixRMaj packed, double[] taus) {
    int size = packed.numRows;
    for (int row = 0; row < taus.length; row++) {
      Arrays.fill(packed.data, row * size, row * size + row + 1, 0);
      // A tau of 0 marks the identity, whose stored part is zero already.
      packed.unsafe_set(row, row + 1, taus[row] == 0 ? 0 : 1);
    }
    this.vectors = packed;
    this.taus = taus;
  }

  /** Replaces X by Q X. */
  DMatrixRMaj apply(DMatrixRMaj x) {
    Parallel.forBlocks(
        x.numCols, COLUMNS_PER_TASK, (from, to) -> apply(Tile.of(x).columns(from, to)));
    return x;
  }

  private void apply(Tile x) {
    int size = x.rows();
    int width = x.columns();
    try (Scratch scratch = new Scratch(x.size() + RUN * (size + RUN + width))) {
      DoubleBuffer whole = Scratch.fill(scratch.take(x.size()), x);
      DoubleBuffer v = scratch.take(RUN * size);
      DoubleBuffer u = scratch.take(RUN * RUN);
      DoubleBuffer y = scratch.take(RUN * width);
      for (int end = taus.length; end > 0; end -= RUN) {
        int first = Math.max(0, end - RUN);
        int run = end - first;
        int tall = size - first - 1;
        Scratch.fill(v, Tile.of(vectors).rows(first, end).columns(first + 1, size));
        DoubleBuffer lower = whole.slice((first + 1) * width, tall * width);
        cblas_dsyrk(CblasRowMajor, CblasUpper, CblasNoTrans, run, tall, 1, v, tall, 0, u, run);
        for (int i = 0; i < run; i++) {
          u.put(i * run + i, taus[first + i] == 0 ? 1 : 1 / taus[first + i]);
        }
        int rows = CblasRowMajor;
        int plain = CblasNoTrans;
        cblas_dgemm(rows, plain, plain, run, width, tall, 1, v, tall, lower, width, 0, y, width);
        cblas_dtrsm(
            rows, CblasLeft, CblasUpper, plain, CblasNonUnit, run, width, 1, u, run, y, width);
        cblas_dgemm(
            rows, CblasTrans, plain, tall, width, run, -1, v, tall, y, width, 1, lower, width);
      }
      Scratch.copyBack(whole, x);
    }
  }
}
