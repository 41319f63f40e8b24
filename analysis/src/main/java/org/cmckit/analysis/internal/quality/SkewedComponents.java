package org.cmckit.analysis.internal.quality;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cmckit.core.internal.Robust;
import org.cmckit.core.internal.matrix.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The mixes of a cap that are most lopsided, as the heart's is: its beats all go one way, and
 * rhythms and noise both ways.
 */
public final class SkewedComponents {
  private static final double ABOUT_HZ = 200;
  private static final int MOST_SAMPLES = 30_000;
  private static final int STARTS = 6;
  private static final int ROUNDS = 25;

  /** In deviations. One pop must not outweigh a hundred beats. */
  private static final double CLIPPED = 4;

  private static final double NEGLIGIBLE = 1e-7;

  private SkewedComponents() {}

  /** A copy of a channel's strips with the band of the QRS alone, from which {@link #of} mixes. */
  public static List<Strip> inBand(List<Strip> strips) {
    return strips.stream()
        .map(strip -> strip.finite().thinned(ABOUT_HZ).bandOf(0.015, 0.075))
        .toList();
  }

  /** As many of the first samples as a mix is fitted to. */
  static double[] joined(List<Strip> strips) {
    return strips.stream()
        .flatMapToDouble(strip -> DoubleStream.of(strip.samples()))
        .limit(MOST_SAMPLES)
        .toArray();
  }

  /** Some candidates, from the strips of channels that were sampled together. */
  public static List<List<Strip>> of(List<List<Strip>> channels) {
    DMatrixRMaj x =
        new DMatrixRMaj(channels.stream().map(SkewedComponents::joined).toArray(double[][]::new));
    // Loud moments would set the scale of the whole.
    double[] loudness =
        IntStream.range(0, x.numCols)
            .mapToDouble(
                t ->
                    IntStream.range(0, x.numRows).mapToDouble(c -> x.get(c, t) * x.get(c, t)).sum())
            .toArray();
    double usual = Robust.median(DoubleStream.of(loudness));
    CommonOps_DDRM.multCols(
        x,
        DoubleStream.of(loudness)
            .map(power -> power > 4 * usual ? Math.sqrt(4 * usual / power) : 1)
            .toArray());
    DMatrixRMaj covariance = Matrices.gramOfRows(x);
    double floor = NEGLIGIBLE * CommonOps_DDRM.trace(covariance);
    IntStream.range(0, x.numRows).forEach(c -> covariance.add(c, c, floor));
    CommonOps_DDRM.divide(covariance, x.numCols);
    DMatrixRMaj inverse = covariance.copy();
    if (!(floor > 0) || !CommonOps_DDRM.invert(inverse)) {
      return List.of();
    }
    // The heart's field is broad, as are the cap's strongest patterns.
    DMatrixRMaj patterns = covariance.copy();
    Matrices.eigenInPlace(patterns);
    int starts = Math.min(STARTS, x.numRows);
    DMatrixRMaj fields = new DMatrixRMaj(2 * starts, x.numRows);
    for (int i = 0; i < fields.getNumElements(); i++) {
      int row = i / x.numRows;
      fields.set(i, (row % 2 == 0 ? 1 : -1) * patterns.get(x.numRows - 1 - row / 2, i % x.numRows));
    }
    for (int round = 0; round < ROUNDS; round++) {
      DMatrixRMaj mixes = Matrices.times(Matrices.times(fields, inverse), x);
      for (int row = 0; row < mixes.numRows; row++) {
        double deviation =
            Math.sqrt(StatUtils.sumSq(mixes.data, row * x.numCols, x.numCols) / x.numCols);
        for (int i = row * x.numCols; i < (row + 1) * x.numCols; i++) {
          mixes.data[i] = Math.pow(Math.max(0, Math.min(CLIPPED, mixes.data[i] / deviation)), 2);
        }
      }
      fields = Matrices.timesTranspose(mixes, x);
    }
    DMatrixRMaj weights = Matrices.times(fields, inverse);
    return IntStream.range(0, weights.numRows)
        .mapToObj(
            row ->
                IntStream.range(0, channels.get(0).size())
                    .mapToObj(
                        s ->
                            channels
                                .get(0)
                                .get(s)
                                .with(
                                    t -> {
                                      double sum = 0;
                                      for (int c = 0; c < weights.numCols; c++) {
                                        sum +=
                                            weights.get(row, c)
                                                * channels.get(c).get(s).samples()[t];
                                      }
                                      return sum;
                                    }))
                    .toList())
        .toList();
  }
}
