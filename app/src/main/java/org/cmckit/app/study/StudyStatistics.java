package org.cmckit.app.study;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.OneWayAnova;

/** Tests across subjects. A figure that the values do not define is NaN. */
final class StudyStatistics {
  /** A one-way analysis of variance. */
  record Anova(double f, double p) {}

  /** A two-sided paired t test, with the mean difference and its 95% interval. */
  record Paired(int subjects, double mean, double low, double high, double t, double p) {}

  private StudyStatistics() {}

  /** Compares two groups as if they were independent, as Du and colleagues do. */
  static Anova anova(double[] first, double[] second) {
    if (first.length < 2
        || second.length < 2
        || StatUtils.variance(first) + StatUtils.variance(second) == 0) {
      return new Anova(Double.NaN, Double.NaN);
    }
    List<double[]> groups = List.of(first, second);
    return new Anova(new OneWayAnova().anovaFValue(groups), new OneWayAnova().anovaPValue(groups));
  }

  /** Tests whether the subjects' differences have a mean of zero. */
  static Paired paired(double[] differences) {
    int n = differences.length;
    double mean = StatUtils.mean(differences);
    double error = Math.sqrt(StatUtils.variance(differences) / n);
    if (!(error > 0)) {
      return new Paired(n, mean, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    TDistribution student = new TDistribution(n - 1);
    double half = student.inverseCumulativeProbability(0.975) * error;
    double t = mean / error;
    return new Paired(
        n, mean, mean - half, mean + half, t, 2 * student.cumulativeProbability(-Math.abs(t)));
  }

  /**
   * Maps each of these p values to its Benjamini-Hochberg q value: the least false discovery rate
   * at which it counts as a discovery. NaN is no test, and maps to NaN.
   */
  static DoubleUnaryOperator falseDiscoveryRate(double[] ps) {
    double[] sorted = Arrays.stream(ps).filter(Double::isFinite).sorted().toArray();
    double[] q = new double[sorted.length];
    double least = 1;
    for (int i = sorted.length - 1; i >= 0; i--) {
      least = Math.min(least, sorted[i] * sorted.length / (i + 1));
      q[i] = least;
    }
    return p -> Double.isFinite(p) ? q[Arrays.binarySearch(sorted, p)] : Double.NaN;
  }
}
