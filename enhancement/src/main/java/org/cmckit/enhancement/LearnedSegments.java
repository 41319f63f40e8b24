package org.cmckit.enhancement;

import org.cmckit.core.Trials;
import org.cmckit.core.internal.matrix.Matrices;
import org.cmckit.dictionary.LearnedDictionary;
import org.cmckit.dictionary.SparseCoder;
import org.ejml.data.DMatrixRMaj;

/** Training segments and the dictionary learned from them, before any coder is chosen. */
final class LearnedSegments {
  final Segments segments;
  final LearnedDictionary dictionary;
  final DMatrixRMaj atoms;

  private final Trials atomSignals;

  LearnedSegments(Segments segments, LearnedDictionary dictionary) {
    this.segments = segments;
    this.dictionary = dictionary;
    atoms = dictionary.atoms();
    atomSignals = segments.asTrials(atoms);
  }

  Expansion coded(SparseCoder eegCoder, SparseCoder emgCoder) {
    return new Expansion(this, eegCoder, emgCoder);
  }

  /** Each atom's complex value in the probe's window, real and imaginary parts interleaved. */
  double[] atomValues(Probe probe) {
    return probe.values(atomSignals, probe.eegStart(atomSignals));
  }

  /** The values of these trials at the probe once they are coded, in the segments' scale. */
  TrialValues read(Probe probe, SparseCoder coder, Trials eeg, Trials emg) {
    DMatrixRMaj values = DMatrixRMaj.wrap(atoms.numCols, 2, atomValues(probe));
    return new TrialValues(
        Matrices.transposeTimes(coder.code(atoms, segments.cutEeg(eeg)).coefficients(), values)
            .data,
        Matrices.transposeTimes(coder.code(atoms, segments.cutEmg(emg)).coefficients(), values)
            .data);
  }
}
