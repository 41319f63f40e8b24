package org.cmckit.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cmckit.analysis.TwoConditions.Model.flat;

import org.cmckit.analysis.TwoConditions.Model;
import org.cmckit.core.internal.Text;
import org.cmckit.testing.Rates;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The comparison's error rates and power. {@link CompareFigures} has the harder cases. */
class CompareCalibration {
  @ParameterizedTest
  @CsvSource({"0, 60, 60", "0.2, 60, 60", "0, 20, 200", "0.2, 20, 200"})
  void equalCoherenceFiresAtAlpha(double msc, int trialsOfA, int trialsOfB) {
    // CompareAnalysisTest shows that gains do not change p, so this holds without them too.
    holdsItsRates(
        TwoConditions.between(
                Text.format("MSC %s, %d and %d trials, threefold EMG", msc, trialsOfA, trialsOfB),
                flat(trialsOfA, msc),
                flat(trialsOfB, msc))
            .withGainsInA(1, 3),
        2000);
  }

  @Test
  void anotherDelayAndPhaseAreNoDifference() {
    holdsItsRates(
        TwoConditions.between(
            "Another delay and phase", flat(60, 0.2), flat(60, 0.2).turned(0.035, 2)),
        1000);
  }

  @Test
  void partsOfTheSameTrialsAreNoDifference() {
    holdsItsRates(TwoConditions.paired("Paired", flat(40, 0.2).lasting(2), 0), 1000);
  }

  @Test
  void aFewLoudTrialsMakeThePairedTestCautiousAndNotBold() {
    TwoConditions.Tally tally =
        TwoConditions.paired("Paired, shared gain", flat(40, 0.2).lasting(2), 0.5).tally(1000, 0);
    assertThat(tally.fires()).isLessThan(Rates.most(1000, 0.05));
    assertThat(tally.covers()).isGreaterThan(Rates.least(1000, 0.95));
  }

  @Test
  void findsAThreefoldCoherenceOverTenHertz() {
    Model weak = flat(100, 0.05).within(19.5, 29.5);
    Model strong = flat(100, 0.15).within(19.5, 29.5);
    TwoConditions.Tally tally =
        TwoConditions.between("0.05 and 0.15 over 10 Hz", weak, strong)
            .with(analysis -> analysis.withPermutations(199))
            .tally(1000, -0.1 * 10 / 23);
    assertThat(tally.fires()).isGreaterThanOrEqualTo(0.8);
    assertThat(tally.covers()).isGreaterThan(Rates.least(1000, 0.95));
  }

  private static void holdsItsRates(TwoConditions experiment, int runs) {
    TwoConditions.Tally tally = experiment.tally(runs, 0);
    assertThat(tally.fires()).isBetween(Rates.least(runs, 0.05), Rates.most(runs, 0.05));
    assertThat(tally.covers()).isGreaterThan(Rates.least(runs, 0.95));
    assertThat(tally.meanDifference()).isBetween(-0.003, 0.003);
  }
}
