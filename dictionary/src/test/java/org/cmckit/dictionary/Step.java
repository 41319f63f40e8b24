package org.cmckit.dictionary;

import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The state before a dictionary update, in the learners' form and as plain matrices. */
final class Step {
  final double[][] signals;
  final double[][] atoms;
  final Codes codes;
  final double[][] residuals;

  Step(int samples, int atomCount, int signalCount, int perSignal, long seed) {
    signals = Vectors.columnsOf(Planted.gaussian(samples, signalCount, new Random(seed)));
    atoms = Learning.randomAtoms(samples, atomCount, seed);
    BatchOmp coder = BatchOmp.withDefaults().withAtomsPerSignal(perSignal);
    double[][] weights = Vectors.columnsOf(coder.code(atomMatrix(), signalMatrix()).coefficients());
    codes = new Codes(atomCount, signalCount);
    for (int signal = 0; signal < signalCount; signal++) {
      codes.setNonZeros(signal, weights[signal]);
    }
    residuals = codes.residuals(signals, atoms);
  }

  DMatrixRMaj signalMatrix() {
    return inColumns(signals);
  }

  DMatrixRMaj atomMatrix() {
    return inColumns(atoms);
  }

  DMatrixRMaj residualMatrix() {
    return inColumns(residuals);
  }

  DMatrixRMaj weightMatrix() {
    return new SparseCodes(codes, List.of()).coefficients();
  }

  private static DMatrixRMaj inColumns(double[][] vectors) {
    return CommonOps_DDRM.transpose(new DMatrixRMaj(vectors), null);
  }
}
