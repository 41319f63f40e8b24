package org.cmckit.analysis.measures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cmckit.analysis.direction.DirectionAnalysis;
import org.cmckit.analysis.direction.Leader;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.core.Trials;
import org.cmckit.testing.Rates;
import org.cmckit.testing.Rhythm;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The whole answer, which also needs a verdict of coupled, when the EEG is ten times noisier. */
class LeadsCalibration {
  private static final int RUNS = Integer.getInteger("runs", 300);

  @ParameterizedTest
  @CsvSource({"0, NEITHER, 0.93", "2, EEG, 0.90"})
  void theAnswerIsRight(int lagSamples, Leader truth, double least) {
    double right =
        Rates.of(
            RUNS,
            seed -> {
              Trials both =
                  Trials.of(
                      List.of("eeg", "emg"),
                      Rhythm.simulate(seed, 60, 500, lagSamples, 2, 0.2),
                      Rhythm.RATE_HZ);
              return DirectionAnalysis.withDefaults()
                      .withSurrogates(39)
                      .run(PreparedTrials.of(both.pick("eeg"), both.pick("emg")))
                      .leads()
                  == truth;
            });

    assertThat(Rates.shown("leads is " + truth, right)).isGreaterThanOrEqualTo(least);
  }
}
