package org.cmckit.examples.mod;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cmckit.dictionary.BatchOmp;
import org.cmckit.dictionary.DictionaryLearner;
import org.cmckit.dictionary.DictionarySize;
import org.cmckit.dictionary.LearnedDictionary;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** The method of optimal directions: code, then fit all atoms at once by least squares. */
final class Mod implements DictionaryLearner {
  /** Users write these as {@code learner: {name: mod, iterations: 20}}. */
  record Settings(int iterations, double ridge) {
    Settings {
      if (iterations < 1 || !(ridge > 0)) {
        throw new IllegalArgumentException("iterations and ridge must be above 0.");
      }
    }
  }

  private final Settings settings;

  Mod(Settings settings) {
    this.settings = settings;
  }

  @Override
  public LearnedDictionary learn(DMatrixRMaj signals, DictionarySize size, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    DMatrixRMaj atoms = new DMatrixRMaj(signals.numRows, size.atoms());
    Arrays.setAll(atoms.data, i -> random.nextGaussian());
    normalise(atoms);
    BatchOmp coder = BatchOmp.withDefaults().withAtomsPerSignal(size.atomsPerSignal());
    double[] errors = new double[settings.iterations()];
    for (int iteration = 0; iteration < errors.length; iteration++) {
      DMatrixRMaj codes = coder.code(atoms, signals).coefficients();
      atoms = fit(signals, codes, atoms);
      DMatrixRMaj residual = signals.copy();
      CommonOps_DDRM.multAdd(-1, atoms, codes, residual);
      errors[iteration] = NormOps_DDRM.normF(residual) / NormOps_DDRM.normF(signals);
      normalise(atoms);
    }
    return LearnedDictionary.of(atoms, errors);
  }

  /** Minimises |R - D S|^2 + ridge |D - previous|^2, which leaves unused atoms as they are. */
  private DMatrixRMaj fit(DMatrixRMaj signals, DMatrixRMaj codes, DMatrixRMaj previous) {
    DMatrixRMaj gram = CommonOps_DDRM.multTransB(codes, codes, null);
    CommonOps_DDRM.addEquals(gram, settings.ridge(), CommonOps_DDRM.identity(gram.numRows));
    DMatrixRMaj target = CommonOps_DDRM.multTransB(codes, signals, null);
    CommonOps_DDRM.addEquals(target, settings.ridge(), CommonOps_DDRM.transpose(previous, null));
    DMatrixRMaj transposed = new DMatrixRMaj(target.numRows, target.numCols);
    if (!CommonOps_DDRM.solveSPD(gram, target, transposed)) {
      throw new IllegalStateException("The least-squares fit failed. Use a larger ridge.");
    }
    return CommonOps_DDRM.transpose(transposed, null);
  }

  private static void normalise(DMatrixRMaj atoms) {
    double[] norms = new double[atoms.numCols];
    Arrays.setAll(norms, k -> NormOps_DDRM.normF(CommonOps_DDRM.extractColumn(atoms, k, null)));
    CommonOps_DDRM.divideCols(atoms, norms);
  }
}
