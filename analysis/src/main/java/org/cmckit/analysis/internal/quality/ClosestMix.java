package org.cmckit.analysis.internal.quality;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Parallel;
import org.cmckit.core.internal.matrix.Matrices;
import org.cmckit.enhancement.internal.spatial.Mixes;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The mix of a cap that best foretells a muscle's quick changes, by least squares at one lag. A
 * waveform that both sides hold is far plainer in it than in any one channel.
 */
public final class ClosestMix {
  private static final int FEWEST_CHANNELS = 4;

  private static final int SAMPLES_A_CHANNEL = 20;
  private static final double LONGEST_LAG_S = 0.05;
  private static final double RIDGE = 1e-6;

  private ClosestMix() {}

  /** Empty for too few channels, or too few samples for so many. */
  public static Optional<Trials> of(Trials cap, Trials muscle) {
    if (cap.channelCount() < FEWEST_CHANNELS) {
      return Optional.empty();
    }
    List<Strip> target = quick(muscle, 0);
    double[] y = SkewedComponents.joined(target);
    DMatrixRMaj x =
        new DMatrixRMaj(
            Parallel.map(cap.channelCount(), c -> SkewedComponents.joined(quick(cap, c)))
                .toArray(double[][]::new));
    if (x.numCols != y.length || y.length < SAMPLES_A_CHANNEL * x.numRows) {
      return Optional.empty();
    }
    int reach = (int) (LONGEST_LAG_S * target.get(0).rateHz());
    DMatrixRMaj lagged = new DMatrixRMaj(2 * reach + 1, y.length);
    for (int row = 0; row < lagged.numRows; row++) {
      System.arraycopy(y, row, lagged.data, row * y.length + reach, y.length - 2 * reach);
    }
    DMatrixRMaj covariance = Matrices.gramOfRows(x);
    IntStream.range(0, x.numRows)
        .forEach(
            c ->
                covariance.set(
                    c, c, Math.max(Double.MIN_NORMAL, (1 + RIDGE) * covariance.get(c, c))));
    return Matrices.inverseCholeskyFactor(covariance)
        .map(
            whitening -> {
              DMatrixRMaj fits =
                  Matrices.timesTranspose(Matrices.timesTranspose(lagged, x), whitening);
              int best =
                  IntStream.range(0, fits.numRows)
                      .boxed()
                      .max(
                          Comparator.comparingDouble(
                              row -> StatUtils.sumSq(fits.data, row * fits.numCols, fits.numCols)))
                      .orElseThrow();
              return Mixes.real(
                  "mix",
                  List.of(
                      Matrices.times(CommonOps_DDRM.extractRow(fits, best, null), whitening).data),
                  cap);
            });
  }

  private static List<Strip> quick(Trials side, int channel) {
    return SkewedComponents.inBand(Strip.of(List.of(side), channel));
  }
}
