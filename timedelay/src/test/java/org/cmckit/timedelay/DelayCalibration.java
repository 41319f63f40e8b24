package org.cmckit.timedelay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cmckit.timedelay.DelayExperiment.bound;
import static org.cmckit.timedelay.DelayExperiment.coupling;

import java.util.List;
import java.util.function.Function;
import org.cmckit.timedelay.DelayExperiment.Outcomes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The experiment of {@link DelayFigures} at a lower rate, which keeps the same band and length. */
class DelayCalibration {
  private static final int RATE_HZ = 80;

  @ParameterizedTest
  @CsvSource({"0.05, 1, 0.7", "0.1, 1, 0", "0.3, 150, 0.7"})
  void intervalsAndThePhaseTestHold(double msc, int trials, double overlap) {
    List<Outcomes> outcomes =
        new DelayExperiment(coupling(msc), trials, overlap, RATE_HZ, 500)
            .run(
                GeneralisedCorrelation.withDefaults(),
                PhaseSlope.withDefaults(),
                CrossCorrelation.withDefaults());

    for (Outcomes withBothFits : outcomes.subList(0, 2)) {
      assertCalibrated(withBothFits, DelayExperiment::withoutPhase);
      assertCalibrated(withBothFits, DelayExperiment::withPhase);
      assertThat(withBothFits.rejections()).isBetween(0.03, 0.08);
    }
    assertCalibrated(outcomes.get(2), DelayEstimate::fit);
    if (trials == 1 && overlap > 0) {
      assertThat(outcomes.get(0).variance(DelayExperiment::withoutPhase) / bound(msc, false))
          .isBetween(0.7, 1.3);
      assertThat(outcomes.get(0).variance(DelayExperiment::withPhase) / bound(msc, true))
          .isBetween(0.7, 1.3);
    }
  }

  @Test
  void theBootstrapIntervalHolds() {
    Outcomes outcomes =
        new DelayExperiment(coupling(0.3), 75, 0.7, 128, 300)
            .run(LaggedCoherence.withDefaults().withResamples(199))
            .get(0);

    assertCalibrated(outcomes, DelayEstimate::fit);
  }

  @Test
  void intervalsHoldWhenBothChannelsAreLoudInTheSameTrials() {
    Outcomes outcomes = DelayExperiment.coloured(0.5, 300);

    assertThat(outcomes.coverage(DelayExperiment::withoutPhase)).isBetween(0.92, 0.98);
  }

  private static void assertCalibrated(Outcomes outcomes, Function<DelayEstimate, DelayFit> fit) {
    assertThat(outcomes.coverage(fit)).isBetween(0.92, 0.98);
    assertThat(outcomes.biasMs(fit)).isBetween(-0.2, 0.2);
  }
}
