package org.cmckit.dictionary;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

/** Signals made from known Gaussian atoms and weights. */
record Planted(DMatrixRMaj atoms, DMatrixRMaj weights, DMatrixRMaj signals, DictionarySize size) {
  static Planted of(int samples, int atomCount, int signalCount, int perSignal, long seed) {
    Random random = new Random(seed);
    DMatrixRMaj atoms = gaussian(samples, atomCount, random);
    double[] energies =
        CommonOps_DDRM.sumCols(CommonOps_DDRM.elementMult(atoms, atoms, null), null).data;
    CommonOps_DDRM.divideCols(atoms, Arrays.stream(energies).map(Math::sqrt).toArray());
    DMatrixRMaj weights = new DMatrixRMaj(atomCount, signalCount);
    for (int signal = 0; signal < signalCount; signal++) {
      for (int atom : random.ints(0, atomCount).distinct().limit(perSignal).toArray()) {
        weights.set(atom, signal, random.nextGaussian());
      }
    }
    DMatrixRMaj signals = CommonOps_DDRM.mult(atoms, weights, null);
    return new Planted(atoms, weights, signals, new DictionarySize(atomCount, perSignal));
  }

  static DMatrixRMaj gaussian(int rows, int columns, Random random) {
    return RandomMatrices_DDRM.rectangleGaussian(rows, columns, 0, 1, random);
  }

  /** Signals of norm near 1 that span only the slowest few cosines. */
  static DMatrixRMaj lowPass(int samples, int rank, int count, long seed) {
    DMatrixRMaj cosines = new DMatrixRMaj(samples, rank);
    for (int sample = 0; sample < samples; sample++) {
      for (int wave = 0; wave < rank; wave++) {
        double value = Math.cos(Math.PI * (wave + 1) * (sample + 0.5) / samples);
        cosines.set(sample, wave, value * Math.sqrt(2.0 / samples / rank));
      }
    }
    return CommonOps_DDRM.mult(cosines, gaussian(rank, count, new Random(seed)), null);
  }

  static DMatrixRMaj residual(DMatrixRMaj atoms, DMatrixRMaj weights, DMatrixRMaj signals) {
    DMatrixRMaj residual = signals.copy();
    CommonOps_DDRM.multAdd(-1, atoms, weights, residual);
    return residual;
  }

  static double difference(DMatrixRMaj a, DMatrixRMaj b) {
    return CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.subtract(a, b, null));
  }

  Planted withNoise(double snrDb, long seed) {
    DMatrixRMaj noisy = gaussian(signals.numRows, signals.numCols, new Random(~seed));
    double level = NormOps_DDRM.normF(signals) / NormOps_DDRM.normF(noisy);
    CommonOps_DDRM.scale(level * Math.pow(10, -snrDb / 20), noisy);
    CommonOps_DDRM.addEquals(noisy, signals);
    return new Planted(atoms, weights, noisy, size);
  }

  /** For each true atom, the absolute cosine to the nearest learned one. */
  double[] matches(DictionaryLearner learner, long seed) {
    DMatrixRMaj learned = learner.learn(signals, size, seed).atoms();
    DMatrixRMaj cosines = CommonOps_DDRM.multTransA(atoms, learned, null);
    CommonOps_DDRM.abs(cosines);
    return CommonOps_DDRM.maxRows(cosines, null).data;
  }
}
