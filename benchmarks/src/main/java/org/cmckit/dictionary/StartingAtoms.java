package org.cmckit.dictionary;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Lets the benchmarks give NumPy the learners' own start, which the library keeps to itself. */
public final class StartingAtoms {
  private StartingAtoms() {}

  /** The atoms that a learner starts from with this seed, in columns. */
  public static DMatrixRMaj of(int samples, int atoms, long seed) {
    return CommonOps_DDRM.transpose(
        new DMatrixRMaj(Learning.randomAtoms(samples, atoms, seed)), null);
  }
}
