package org.cmckit.core.internal.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cmckit.core.Range;
import org.cmckit.core.internal.inference.MaxStatistic;
import org.cmckit.core.internal.inference.Redraws;

/**
 * Tests whether the lag changes steadily through a recording. Its parts are turned back by each
 * candidate drift and summed; the best sum is compared with those of the parts in random order.
 */
final class Drift {
  static final double ALPHA = 0.002;

  /** Most recordings are settled by the first few permutations. */
  private static final int[] PERMUTATIONS = {19, 199, 1999};

  private static final int PARTS = 16;
  private static final int FEWEST_PARTS = 8;
  private static final double LARGEST_S = 0.2;
  private static final int STEPS = 40;

  private final int parts;
  private final int bins;
  private final double[][] byPart;
  private final double[] driftsS;

  /** By bin, place in time and drift from 0 up. The opposite drift turns the other way. */
  private final double[][][] cosines;

  private final double[][][] sines;

  private Drift(UnitSpectra spectra, int[] band) {
    int units = spectra.shares.numRows;
    parts = Math.min(PARTS, units);
    bins = band.length;
    byPart = new double[parts][2 * bins];
    for (int unit = 0; unit < units; unit++) {
      for (int i = 0; i < 2 * bins; i++) {
        byPart[(int) ((long) unit * parts / units)][i] +=
            spectra.shares.get(unit, i / bins * spectra.bins + band[i % bins]);
      }
    }
    // Steps grow with the drift, since a millisecond matters only when the drift is small.
    driftsS =
        IntStream.rangeClosed(-STEPS, STEPS)
            .mapToDouble(i -> LARGEST_S * i * Math.abs(i) / (STEPS * STEPS))
            .toArray();
    cosines = new double[bins][parts][STEPS + 1];
    sines = new double[bins][parts][STEPS + 1];
    for (int k = 0; k < bins; k++) {
      for (int place = 0; place < parts; place++) {
        for (int d = 0; d <= STEPS; d++) {
          double angle =
              2
                  * Math.PI
                  * spectra.frequencyHz(band[k])
                  * driftsS[STEPS + d]
                  * (place + 0.5)
                  / parts;
          cosines[k][place][d] = Math.cos(angle);
          sines[k][place][d] = Math.sin(angle);
        }
      }
    }
  }

  /** How much the lag grows from the start to the end, if that is beyond chance. */
  static OptionalDouble of(UnitSpectra spectra, Range band, long seed) {
    int[] bins = spectra.binsWhere(band::contains);
    if (spectra.shares.numRows < FEWEST_PARTS || bins.length == 0) {
      return OptionalDouble.empty();
    }
    Drift drift = new Drift(spectra, bins);
    double[] scores = drift.scores(IntStream.range(0, drift.parts).toArray());
    if (!drift.isWorthTesting(scores)) {
      return OptionalDouble.empty();
    }
    for (int count : PERMUTATIONS) {
      double[] best =
          Redraws.permutations(
              drift.parts, count, seed, order -> StatUtils.max(drift.scores(order)));
      if (new MaxStatistic(List.of(best)).p(0) > Math.max(ALPHA, 1.5 / (1 + count))) {
        return OptionalDouble.empty();
      }
    }
    return OptionalDouble.of(
        drift
            .driftsS[
            IntStream.range(0, scores.length)
                .reduce((a, b) -> scores[b] > scores[a] ? b : a)
                .orElseThrow()]);
  }

  /** The best drift stands out from noise and from no drift, by far less than the test will ask. */
  private boolean isWorthTesting(double[] scores) {
    double steady = scores[STEPS];
    double noise =
        (parts * Arrays.stream(byPart).mapToDouble(StatUtils::sumSq).sum() - steady)
            / (parts - 1)
            / bins;
    double best = StatUtils.max(scores);
    return best - steady > 2 * noise && best > (bins + 2.5 * Math.sqrt(bins)) * noise;
  }

  private double[] scores(int[] order) {
    double[] scores = new double[driftsS.length];
    // A turned sum has a part that is even in the drift, and one that is odd.
    double[] evenReal = new double[STEPS + 1];
    double[] evenImaginary = new double[STEPS + 1];
    double[] oddReal = new double[STEPS + 1];
    double[] oddImaginary = new double[STEPS + 1];
    double[][] sums = {evenReal, evenImaginary, oddReal, oddImaginary};
    for (int k = 0; k < bins; k++) {
      for (double[] sum : sums) {
        Arrays.fill(sum, 0);
      }
      for (int place = 0; place < parts; place++) {
        double[] part = byPart[order[place]];
        add(part[k], part[bins + k], cosines[k][place], evenReal, evenImaginary);
        add(-part[bins + k], part[k], sines[k][place], oddReal, oddImaginary);
      }
      for (int step = -STEPS; step <= STEPS; step++) {
        int d = Math.abs(step);
        double real = evenReal[d] + Integer.signum(step) * oddReal[d];
        double imaginary = evenImaginary[d] + Integer.signum(step) * oddImaginary[d];
        scores[STEPS + step] += real * real + imaginary * imaginary;
      }
    }
    return scores;
  }

  private static void add(
      double real, double imaginary, double[] factors, double[] reals, double[] imaginaries) {
    for (int d = 0; d < factors.length; d++) {
      reals[d] += real * factors[d];
      imaginaries[d] += imaginary * factors[d];
    }
  }
}
