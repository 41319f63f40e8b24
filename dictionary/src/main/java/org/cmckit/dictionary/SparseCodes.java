package org.cmckit.dictionary;

import java.util.List;
import org.cmckit.core.Warning;
import org.ejml.data.DMatrixRMaj;

/** What a {@link SparseCoder} found. Immutable. */
public final class SparseCodes {
  private final int atoms;
  private final Codes codes;
  private final List<Warning> warnings;

  SparseCodes(Codes codes, List<Warning> warnings) {
    this.atoms = codes.atomCount();
    this.codes = codes;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Copies a coder's result.
   *
   * @param coefficients k x m, a signal's code in each column
   * @param warnings caveats, such as that the solver did not converge
   */
  public static SparseCodes of(DMatrixRMaj coefficients, List<Warning> warnings) {
    Inputs.finite("The code of signal", coefficients);
    double[][] columns = Vectors.columnsOf(coefficients);
    Codes codes = new Codes(coefficients.numRows, columns.length);
    for (int signal = 0; signal < columns.length; signal++) {
      codes.setNonZeros(signal, columns[signal]);
    }
    return new SparseCodes(codes, warnings);
  }

  /** A copy of S, k x m, with a signal's code in each column and exact zeros for unused atoms. */
  public DMatrixRMaj coefficients() {
    DMatrixRMaj dense = new DMatrixRMaj(atoms, codes.signalCount());
    codes.forEach((signal, atom, value) -> dense.unsafe_set(atom, signal, value));
    return dense;
  }

  /** The caveats of this result. */
  public List<Warning> warnings() {
    return warnings;
  }
}
