package org.cmckit.dictionary;

import java.util.Arrays;
import java.util.Optional;
import org.cmckit.core.internal.Parallel;
import org.cmckit.core.internal.matrix.Matrices;
import org.cmckit.core.internal.matrix.Tile;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Replaces Z, on its support, by the lower part of the best rank-n approximation of [E; Z].
 *
 * <p>That subtracts the stack's weakest singular directions, of which there are fewer than n. They
 * come from the smaller Gram matrix, whose dense part depends on E alone and is formed once.
 */
final class RankReduction {
  /** Eigenvalues this far below the largest are too near rounding error to fix their vectors. */
  private static final double NEGLIGIBLE = 1e-12;

  private final double[][] target;
  private final Codes weights;
  private final int samples;
  private final boolean fewSignals;
  private final DMatrixRMaj targetGram;
  private final DMatrixRMaj gram;

  /** E has a vector for each signal, and there are more signals than samples. */
  RankReduction(double[][] target, Codes weights) {
    this.target = target;
    this.weights = weights;
    samples = target[0].length;
    fewSignals = target.length <= samples + weights.atomCount();
    targetGram = Matrices.gram(fewSignals ? Tile.of(target) : Tile.of(target).transpose());
    int size = fewSignals ? target.length : samples + weights.atomCount();
    gram = new DMatrixRMaj(size, size);
  }

  /** Returns false, and changes nothing, if the stack has rank n already. */
  boolean step() {
    Optional<double[][]> weakest =
        Matrices.lowestEigenspace(
                fewSignals ? this::gramOfColumns : this::gramOfRows,
                gram.numRows - samples,
                NEGLIGIBLE)
            .map(Vectors::rowsOf);
    weakest.ifPresent(fewSignals ? this::removeRightVectors : this::removeLeftVectors);
    return weakest.isPresent();
  }

  private DMatrixRMaj gramOfColumns() {
    gram.setTo(targetGram);
    weights.addGramOfColumns(gram);
    return gram;
  }

  private DMatrixRMaj gramOfRows() {
    gram.zero();
    DMatrixRMaj cross = Vectors.asRows(weights.sumsByAtom(target));
    CommonOps_DDRM.insert(targetGram, gram, 0, 0);
    CommonOps_DDRM.insert(cross, gram, samples, 0);
    CommonOps_DDRM.insert(CommonOps_DDRM.transpose(cross, null), gram, 0, samples);
    weights.addGramOfRows(gram, samples);
    return gram;
  }

  /** Z - (Z V) V^T, given the rows of V, the weakest right singular vectors. */
  private void removeRightVectors(double[][] perSignal) {
    subtract(weights.sumsByAtom(perSignal), perSignal);
  }

  /** Z - U_Z (U^T [E; Z]), given the rows of U, the weakest left singular vectors. */
  private void removeLeftVectors(double[][] rows) {
    double[][] perAtom = Arrays.copyOfRange(rows, samples, rows.length);
    double[][] perSignal =
        Vectors.products(Tile.of(target), Tile.of(Arrays.copyOf(rows, samples)).transpose());
    weights.addSynthesis(perSignal, 1, perAtom);
    subtract(perAtom, perSignal);
  }

  private void subtract(double[][] perAtom, double[][] perSignal) {
    Parallel.forBlocks(
        target.length,
        Codes.SIGNALS_PER_TASK,
        (from, to) -> {
          for (int signal = from; signal < to; signal++) {
            int[] support = weights.support(signal);
            double[] values = weights.weights(signal);
            for (int slot = 0; slot < support.length; slot++) {
              values[slot] -= Vectors.dot(perAtom[support[slot]], perSignal[signal]);
            }
          }
        });
  }
}
