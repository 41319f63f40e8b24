package org.cmckit.enhancement;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * Coherency as a sum over trials, so that all sign-flip surrogates are one matrix product. Spectra
 * have a row for each trial: the real parts of the frequencies, then their imaginary parts.
 */
final class Coherency {
  private Coherency() {}

  /** Scales each frequency, in place, to a total power of 1; one without power stays 0. */
  static DMatrixRMaj normalise(DMatrixRMaj spectra) {
    int bins = spectra.numCols / 2;
    double[] values = spectra.data;
    double[] scale = new double[bins];
    for (int row = 0; row < spectra.getNumElements(); row += bins) {
      for (int k = 0; k < bins; k++) {
        scale[k] += values[row + k] * values[row + k];
      }
    }
    Arrays.setAll(scale, k -> scale[k] > 0 ? 1 / Math.sqrt(scale[k]) : 0);
    for (int row = 0; row < spectra.getNumElements(); row += bins) {
      for (int k = 0; k < bins; k++) {
        values[row + k] *= scale[k];
      }
    }
    return spectra;
  }

  /** Each trial's conj(x) y. For normalised spectra, a column sums to the coherency. */
  static DMatrixRMaj shares(DMatrixRMaj x, DMatrixRMaj y) {
    int bins = x.numCols / 2;
    DMatrixRMaj shares = new DMatrixRMaj(x.numRows, x.numCols);
    for (int row = 0; row < x.getNumElements(); row += x.numCols) {
      for (int re = row; re < row + bins; re++) {
        int im = re + bins;
        shares.data[re] = x.data[re] * y.data[re] + x.data[im] * y.data[im];
        shares.data[im] = x.data[re] * y.data[im] - x.data[im] * y.data[re];
      }
    }
    return shares;
  }

  /** The coherency of normalised spectra, in the layout of one of their rows. */
  static double[] of(DMatrixRMaj x, DMatrixRMaj y) {
    int bins = x.numCols / 2;
    double[] sum = new double[x.numCols];
    for (int row = 0; row < x.getNumElements(); row += x.numCols) {
      for (int k = 0; k < bins; k++) {
        int re = row + k;
        int im = re + bins;
        sum[k] += x.data[re] * y.data[re] + x.data[im] * y.data[im];
        sum[bins + k] += x.data[re] * y.data[im] - x.data[im] * y.data[re];
      }
    }
    return sum;
  }

  /** Trials x surrogates. */
  static DMatrixRMaj inColumns(List<double[]> signs) {
    DMatrixRMaj matrix = new DMatrixRMaj(signs.get(0).length, signs.size());
    Arrays.setAll(matrix.data, i -> signs.get(i % signs.size())[i / signs.size()]);
    return matrix;
  }
}
