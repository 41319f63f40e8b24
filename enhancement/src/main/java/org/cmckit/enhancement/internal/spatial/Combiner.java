package org.cmckit.enhancement.internal.spatial;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * The patterns that are allowed at one template, and how the best is found.
 *
 * <p>A sum is the pooled cross-spectrum after whitening. It has a row for each part of the muscles,
 * real and then imaginary, and a column for each dimension of the EEG. By chance, each entry has a
 * variance of 1.
 */
interface Combiner {
  /** Weights on the levelled channels, and the EEG's pattern among them. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Weights(double[] eeg, double[] pattern, double[] emg) {}

  /** Dimensions x levelled EEG channels. */
  DMatrixRMaj eegWhitener();

  /** Parts x the levelled muscles' parts. */
  DMatrixRMaj emgWhitener();

  /** The score of the sum that begins at this row. */
  double score(DMatrixRMaj sums, int firstRow);

  /** The dictionary that patterns are drawn towards, if there is one. */
  Optional<SourceFields> sourceFields();

  /** The weights that a sum calls for. */
  Weights solve(DMatrixRMaj sum);
}
