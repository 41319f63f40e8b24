package org.cmckit.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.cmckit.core.SyncPoints.Pair;

/**
 * The first device's time as a straight line in the second's.
 *
 * @param lagS the first's time when the second's clock reads 0
 * @param slope the first's seconds in one of the second's
 * @param pairs the sync points that it was fitted to
 * @param scatterS their standard deviation about it, or what their rounding to samples implies
 */
record ClockLine(double lagS, double slope, List<Pair> pairs, double scatterS) {
  private static final int FEWEST_TO_JUDGE = 5;
  private static final double OUTLIER_MADS = 8;

  static ClockLine shifted(double lagS) {
    return new ClockLine(lagS, 1, List.of(), 0);
  }

  /**
   * Least squares, without stray points.
   *
   * @param firstStepS the interval of the samples on which the first's points lie, or 0
   */
  static ClockLine fit(List<Pair> all, double firstStepS, double secondStepS) {
    if (all.size() == 1) {
      return new ClockLine(all.get(0).lagS(), 1, all, 0);
    }
    List<Pair> pairs = new ArrayList<>(all);
    while (pairs.size() >= FEWEST_TO_JUDGE && 5 * pairs.size() > 4 * all.size()) {
      Pair worst = Collections.max(pairs, Comparator.comparingDouble(sizeOfResidual(line(pairs))));
      List<Pair> rest = pairs.stream().filter(pair -> !pair.equals(worst)).toList();
      ToDoubleFunction<Pair> size = sizeOfResidual(line(rest));
      double usualS = new Median().evaluate(rest.stream().mapToDouble(size).toArray());
      if (size.applyAsDouble(worst)
          <= Math.max(OUTLIER_MADS * usualS, 1e-3 + 2 * (firstStepS + secondStepS))) {
        break;
      }
      pairs.remove(worst);
    }
    SimpleRegression line = line(pairs);
    double[] residualsS =
        pairs.stream().mapToDouble(p -> p.lagS() - line.predict(p.secondS())).toArray();
    // An edge shows at the next sample, on average half an interval late. A device that sends the
    // pulses itself is never late, and then the points scatter by the finer interval only.
    boolean bothRound =
        StatUtils.max(residualsS) - StatUtils.min(residualsS)
            > 1.5 * Math.min(firstStepS, secondStepS) + 1e-6;
    double lateS = bothRound ? (firstStepS - secondStepS) / 2 : 0;
    double scatterS = pairs.size() > 2 ? Math.sqrt(line.getMeanSquareError()) : 0;
    double roundingS =
        pairs.size() < FEWEST_TO_JUDGE ? Math.hypot(firstStepS, secondStepS) / Math.sqrt(12) : 0;
    double meanS = pairs.stream().mapToDouble(Pair::secondS).average().orElseThrow();
    double[] added =
        bothRound
            ? RoundedLine.correction(
                pairs.stream().mapToDouble(p -> p.secondS() - meanS).toArray(),
                residualsS,
                firstStepS,
                secondStepS)
            : new double[2];
    return new ClockLine(
        line.getIntercept() - lateS + added[0] - added[1] * meanS,
        1 + line.getSlope() + added[1],
        pairs,
        Math.max(scatterS, roundingS));
  }

  double toFirstS(double secondS) {
    return lagS + slope * secondS;
  }

  /** The standard error of the line at a time on the first's clock; NaN without a slope. */
  double errorS(double firstS) {
    double mean = pairs.stream().mapToDouble(Pair::firstS).average().orElse(0);
    double spread = pairs.stream().mapToDouble(pair -> Math.pow(pair.firstS() - mean, 2)).sum();
    return pairs.size() < 2
        ? Double.NaN
        : scatterS * Math.sqrt(1.0 / pairs.size() + Math.pow(firstS - mean, 2) / spread);
  }

  private static SimpleRegression line(List<Pair> pairs) {
    SimpleRegression line = new SimpleRegression();
    pairs.forEach(pair -> line.addData(pair.secondS(), pair.lagS()));
    return line;
  }

  private static ToDoubleFunction<Pair> sizeOfResidual(SimpleRegression line) {
    return pair -> Math.abs(pair.lagS() - line.predict(pair.secondS()));
  }
}
