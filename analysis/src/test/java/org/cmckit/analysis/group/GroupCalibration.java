package org.cmckit.analysis.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cmckit.analysis.group.Cohorts.BAND;
import static org.cmckit.analysis.group.Cohorts.drawn;
import static org.cmckit.analysis.group.GroupDesigns.ANALYSIS;
import static org.cmckit.analysis.group.GroupDesigns.fired;
import static org.cmckit.analysis.group.GroupDesigns.rate;
import static org.cmckit.analysis.group.GroupDesigns.repeat;
import static org.cmckit.analysis.group.GroupDesigns.varied;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cmckit.analysis.group.GroupDesigns.Arm;
import org.cmckit.analysis.group.GroupDesigns.Fired;
import org.cmckit.core.Range;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.inference.SignFlips;
import org.cmckit.core.simulation.FlatCoherence;
import org.cmckit.core.spectral.Welch;
import org.cmckit.testing.Rates;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GroupCalibration {
  private static final int RUNS = 2000;
  private static final int TWENTY_HERTZ = 19;

  @ParameterizedTest
  @CsvSource({"0, 0", "0.05, 0", "0.2, 0", "0.06, 0.8"})
  void threeTimesTheTrialsInOneConditionIsNoDifference(double msc, double spread) {
    Fired rates =
        fired(
            "12 paired, 20 against 60 trials, MSC " + msc + ", spread " + spread,
            RUNS,
            random -> GroupDesigns.equalPairs(20, 60, varied(msc, spread), random));
    holds(rates);
    assertThat(rates.naive()).isGreaterThan(Rates.most(RUNS, 0.05));
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 12, 36", "0, 0, 36, 12", "0.06, 0.5, 12, 36"})
  void norAreUnequalGroupsWithUnequalTrials(double msc, double spread, int trials, int others) {
    Arm small = new Arm(8, trials, varied(msc, spread));
    Arm large = new Arm(16, others, varied(msc, spread));
    holds(
        fired(
            "8 against 16, %d against %d trials, MSC %s".formatted(trials, others, msc),
            RUNS,
            random -> GroupDesigns.between(small, large, random)));
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0.05, 0.15"})
  void norIsTheSameChangeInBothGroups(double from, double to) {
    holds(
        fired(
            "Changes of 8 against 14, both " + from + " to " + to,
            RUNS,
            random -> GroupDesigns.equalChanges(from, to, random)));
  }

  @Test
  void twelveSubjectsShowASmallRiseOverTenHertz() {
    Range raised = new Range(20, 29);
    Fired rates =
        fired(
            "Power, 0.05 against 0.08 at 20-29 Hz, 100 trials",
            400,
            random ->
                GroupDesigns.paired(
                    Cohorts.of("s", 12, s -> drawn(100, 0.08, raised, 0, random)),
                    Cohorts.of("s", 12, s -> drawn(100, 0.05, raised, 0, random)),
                    ANALYSIS.withSeed(random.nextLong())));
    assertThat(Math.min(rates.band(), rates.clusters())).isGreaterThan(0.8);
  }

  /** Against 1/n, which is about 0.05, the bound is a bias of a few percent of what was removed. */
  @ParameterizedTest
  @CsvSource({"0, 0", "0.3, 0", "0, 2", "0.3, 2"})
  void theCorrectionHoldsWithOverlapAndTapers(double msc, double smoothingHz) {
    Welch overlapping = Welch.withDefaults().withOverlap(0.75);
    Welch welch = smoothingHz > 0 ? overlapping.withSmoothingHz(smoothingHz) : overlapping;
    String label = "Corrected MSC " + msc + ", smoothing " + smoothingHz;
    double[] values =
        repeat(
                label,
                RUNS,
                random ->
                    Cohorts.estimated(Cohorts.signals(FlatCoherence.of(msc), 2, 5, random), welch))
            .stream()
            .mapToDouble(subject -> subject.correctedMsc(BAND))
            .toArray();
    assertThat(Rates.shown(label, StatUtils.mean(values))).isCloseTo(msc, within(0.003));
  }

  @Test
  void thePooledLimitsHoldWithALoudSubjectAndSwappedElectrodes() {
    List<PooledCoherence> all =
        repeat("pooled", RUNS, r -> ANALYSIS.pool(Cohorts.of("s", 6, s -> oddSubject(s, 0, r))));
    nominal(rate("Pooled limit", all, p -> p.msc()[TWENTY_HERTZ] > p.limit()));
    nominal(rate("In-phase limit", all, p -> p.inPhaseMsc()[TWENTY_HERTZ] > p.inPhaseLimit()));
    nominal(rate("Pooled band", all, p -> p.p() <= 0.05));
    assertThat(all).allMatch(p -> (p.p() <= 0.05) == (p.peakMsc() > p.bandLimit()));

    List<PooledCoherence> coupled =
        repeat("swapped", 200, r -> ANALYSIS.pool(Cohorts.of("s", 6, s -> oddSubject(s, 0.1, r))));
    assertThat(rate("Pooled power, half swapped", coupled, p -> p.p() <= 0.05)).isGreaterThan(0.95);
    rate("The same in phase", coupled, p -> p.inPhaseMsc()[TWENTY_HERTZ] > p.inPhaseLimit());
  }

  @ParameterizedTest
  @CsvSource({"0, 10", "0.05, 10", "0.5, 10", "0, 60", "0.05, 60", "0.5, 60"})
  void equalCoherenceIsRejectedAtMostAtAlpha(double msc, int others) {
    String label = "Equality, 5 x 10 and 5 x " + others + " trials, MSC " + msc;
    GroupAnalysis atOne = ANALYSIS.withBand(new Range(20, 20));
    List<Double> ps =
        repeat(
            label,
            RUNS,
            r ->
                atOne
                    .withSeed(r.nextLong())
                    .pool(Cohorts.of("s", 10, s -> drawn(s < 5 ? 10 : others, msc, r)))
                    .testEquality()
                    .p());
    assertThat(rate(label, ps, p -> p <= 0.05)).isLessThan(Rates.most(RUNS, 0.05));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.5})
  void theIntervalsCoverTheTruth(double g) {
    covers("Paired, g " + g, g, g, r -> Difference.paired(normal(8, g, 1, r)));
    // The root of the mean of the variances 9 and 1.
    double mean = g * Math.sqrt(5);
    covers(
        "8 against 16 with a third of the spread, g " + g,
        mean,
        g,
        r -> Difference.between(normal(8, mean, 3, r), normal(16, 0, 1, r)));
  }

  private static void covers(
      String label, double mean, double g, Function<SplittableRandom, Difference> study) {
    List<boolean[]> missed =
        repeat(
            label,
            RUNS,
            study.andThen(
                d ->
                    new boolean[] {
                      mean < d.low() || mean > d.high(), g < d.gLow() || g > d.gHigh()
                    }));
    nominal(rate(label + ": difference missed", missed, m -> m[0]));
    nominal(rate(label + ": g missed", missed, m -> m[1]));
  }

  /** The first is thirty times as loud, and every other one has its electrodes swapped. */
  private static SubjectSpectrum oddSubject(int number, double msc, SplittableRandom random) {
    FlatCoherence truth = FlatCoherence.of(msc).withPhaseRad(Math.PI * (number % 2));
    Trials signals = Cohorts.signals(truth, number < 2 ? 10 : 20, 1, random);
    double[] gains = DoubleStream.generate(() -> number == 0 ? 30 : 1).limit(20).toArray();
    return Cohorts.estimated(SignFlips.apply(gains, signals), Welch.withDefaults());
  }

  private static double[] normal(int count, double mean, double spread, SplittableRandom random) {
    return IntStream.range(0, count).mapToDouble(i -> random.nextGaussian(mean, spread)).toArray();
  }

  private static void holds(Fired rates) {
    nominal(rates.band());
    assertThat(rates.clusters()).isLessThan(Rates.most(RUNS, 0.05));
  }

  private static void nominal(double rate) {
    assertThat(rate).isBetween(Rates.least(RUNS, 0.05), Rates.most(RUNS, 0.05));
  }
}
