package org.cmckit.core.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import org.cmckit.core.spectral.Welch;
import org.cmckit.core.spectral.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
  @ParameterizedTest
  @FieldSource("org.cmckit.core.statistics.CalibrationFigures#WINDOWS")
  void theDefaultLimitHoldsAtAnyOverlap(String window) {
    for (double overlap : CalibrationFigures.OVERLAPS) {
      Welch welch = Welch.withDefaults().withWindow(Window.parse(window)).withOverlap(overlap);

      assertThat(CalibrationFigures.falsePositives(welch, 20, 250))
          .as("overlap " + overlap)
          .isBetween(0.04, 0.06);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.3, 0.8})
  void intervalsCoverWithAndWithoutOverlap(double msc) {
    for (double overlap : new double[] {0, 0.7}) {
      Welch welch = Welch.withDefaults().withOverlap(overlap);

      assertThat(CalibrationFigures.coverage(welch, msc, 20, 50)).isBetween(0.93, 0.97);
    }
  }

  @Test
  void equalCouplingsAreCalledDifferentAtAboutAlpha() {
    assertThat(CalibrationFigures.calledDifferent(40, 100, 0.3, 1000)).isBetween(0.03, 0.07);
  }

  @Test
  void aScanOfUncoupledChannelsFiresAtAboutAlpha() {
    assertThat(CalibrationFigures.scanFires(1, 24, 800)).isBetween(0.03, 0.07);
  }
}
