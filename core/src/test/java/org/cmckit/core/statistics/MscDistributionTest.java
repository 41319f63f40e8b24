package org.cmckit.core.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Beta;
import org.cmckit.core.Range;
import org.cmckit.core.spectral.Msc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class MscDistributionTest {
  @ParameterizedTest
  @CsvFileSource(resources = "msc-distribution.csv", numLinesToSkip = 1)
  void matchesTheReferenceDistribution(
      double n, double g, double x, double cdf, double bias, double variance, double detection) {
    MscDistribution distribution = MscDistribution.of(n, g);

    assertThat(distribution.cdf(x)).isCloseTo(cdf, within(1e-8));
    assertThat(distribution.bias()).isCloseTo(bias, within(1e-9));
    assertThat(distribution.variance()).isCloseTo(variance, within(1e-9));
    assertThat(distribution.detectionProbability(0.05)).isCloseTo(detection, within(1e-8));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "msc-interval.csv", numLinesToSkip = 1)
  void matchesTheReferenceIntervals(double n, double x, double level, double low, double high) {
    Range interval = MscInterval.of(n, x, level);

    assertThat(interval.low()).isCloseTo(low, within(1e-7));
    assertThat(interval.high()).isCloseTo(high, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({
    "10, 0.283, 0.525, 0.964",
    "50, 0.059, 0.142, 0.969",
    "100, 0.030, 0.074, 0.969",
    "200, 0.015, 0.038, 0.969"
  })
  void matchesTableOneOfWang(int n, double limit, double detected, double withBias) {
    assertThat(Msc.limit(n, 0.05)).isCloseTo(limit, within(5e-4));
    double g =
        new BrentSolver(1e-9)
            .solve(100, v -> MscDistribution.of(n, v).detectionProbability(0.05) - 0.95, 0, 1);
    assertThat(g).isCloseTo(detected, within(5e-4));
    // The table has 0.969 where the exact value, by SciPy too, is 0.9695 or a little more.
    double biased = g + MscDistribution.of(n, g).bias();
    assertThat(MscDistribution.of(n, biased).detectionProbability(0.05))
        .isCloseTo(withBias, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "200, 0.2, 0.95, 0.13, 0.27, 0.005",
    "200, 0.4, 0.95, 0.32, 0.47, 0.005",
    "10, 0.74, 0.9, 0.476, 0.856, 0.0005"
  })
  void matchesTheIntervalsOfWang(
      int n, double x, double level, double low, double high, double precision) {
    assertThat(MscInterval.of(n, x, level).low()).isCloseTo(low, within(precision));
    assertThat(MscInterval.of(n, x, level).high()).isCloseTo(high, within(precision));
  }

  @Test
  void extremesHaveTheirLimitingValues() {
    assertThat(MscInterval.of(50, 1, 0.95)).isEqualTo(new Range(1, 1));
    assertThat(MscInterval.of(50, 0, 0.95)).isEqualTo(new Range(0, 0));
    assertThat(MscDistribution.of(50, 0).bias()).isCloseTo(0.02, within(1e-12));
    assertThat(MscDistribution.of(50, 0).density(0)).isCloseTo(49, within(1e-9));
    assertThat(MscDistribution.of(50, 1).detectionProbability(0.05)).isEqualTo(1);
    assertThat(MscDistribution.of(1e9, 0.3).variance())
        .isCloseTo(2 * 0.3 * 0.49 / 1e9, withinPercentage(1e-4));
    assertThat(MscInterval.of(1e9, 0.3, 0.95).width())
        .isCloseTo(2 * 1.959964 * Math.sqrt(2 * 0.3 * 0.49 / 1e9), withinPercentage(0.01));
    for (double n : new double[] {1.05, 2, 1000}) {
      assertThat(MscInterval.of(n, 1 - 1e-15, 0.95).low()).isBetween(0.0, 1.0);
    }
    // With two segments the CDF is x (1 - g)^2 / (1 - g x)^2.
    double nearOne = 1 - 1e-9;
    assertThat(MscDistribution.of(2, nearOne).cdf(nearOne)).isCloseTo(0.25, within(1e-6));
    assertThatThrownBy(() -> MscDistribution.of(1, 0.3)).hasMessageContaining("above 1");
    assertThatThrownBy(() -> MscDistribution.of(10, Double.NaN)).hasMessageContaining("0 to 1");
  }

  @Property(seed = "1", tries = 200)
  void equalsTheNegativeBinomialMixtureOfBetas(
      @ForAll @DoubleRange(min = 1.1, max = 40) double n,
      @ForAll @DoubleRange(max = 0.9) @Scale(4) double g,
      @ForAll @DoubleRange(max = 1) @Scale(4) double x) {
    double mixture = 0;
    double weight = Math.pow(1 - g, n);
    for (int k = 0; k < n * g / (1 - g) + 1 || weight > 1e-14; k++) {
      mixture += weight * Beta.regularizedBeta(x, k + 1.0, n - 1);
      weight *= g * (n + k) / (k + 1);
    }

    assertThat(MscDistribution.of(n, g).cdf(x)).isCloseTo(mixture, within(1e-8));
  }

  @Property(seed = "1", tries = 300)
  void theCdfRisesWithTheEstimateAndFallsWithTheTruth(
      @ForAll @DoubleRange(min = 1.5, max = 3000) double n,
      @ForAll @DoubleRange(max = 1) @Scale(4) double g,
      @ForAll @DoubleRange(min = -0.1, max = 0.1) @Scale(4) double offset,
      @ForAll @DoubleRange(max = 0.05) @Scale(5) double step) {
    double x = Math.max(0, Math.min(1, g + offset));
    double cdf = MscDistribution.of(n, g).cdf(x);

    assertThat(MscDistribution.of(n, g).cdf(Math.min(1, x + step))).isGreaterThan(cdf - 1e-11);
    assertThat(MscDistribution.of(n, Math.min(1, g + step)).cdf(x)).isLessThan(cdf + 1e-11);
  }

  @Property(seed = "1")
  void theDensityIntegratesToOne(
      @ForAll @DoubleRange(min = 3, max = 1000) double n,
      @ForAll @DoubleRange(max = 0.9) double g) {
    double total =
        new IterativeLegendreGaussIntegrator(16, 1e-8, 1e-8, 3, 64)
            .integrate(100_000, MscDistribution.of(n, g)::density, 0, 1);

    assertThat(total).isCloseTo(1, within(1e-6));
  }

  @Property(seed = "1", tries = 200)
  void intervalsNestByLevel(
      @ForAll @DoubleRange(min = 1.5, max = 3000) double n,
      @ForAll @DoubleRange(max = 1) @Scale(4) double x,
      @ForAll @DoubleRange(min = 0.1, max = 0.98) double level) {
    Range inner = MscInterval.of(n, x, level);
    Range outer = MscInterval.of(n, x, level + 0.01);

    assertThat(outer.low()).isLessThanOrEqualTo(inner.low());
    assertThat(outer.high()).isGreaterThanOrEqualTo(inner.high());
  }
}
