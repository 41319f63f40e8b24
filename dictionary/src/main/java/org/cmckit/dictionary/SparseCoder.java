package org.cmckit.dictionary;

import org.ejml.data.DMatrixRMaj;

/**
 * Writes each signal as a sum of a few atoms.
 *
 * <p>An implementation leaves its input unchanged and may be called from several threads at once.
 * Beyond the solver's tolerance, a signal's code does not depend on the other signals.
 */
@FunctionalInterface
public interface SparseCoder {
  /**
   * Seeks a sparse S (k x m) with DS close to R.
   *
   * @param dictionary D, n x k, an atom in each column
   * @param signals R, n x m, a signal in each column
   */
  SparseCodes code(DMatrixRMaj dictionary, DMatrixRMaj signals);
}
