package org.cmckit.core.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.cmckit.core.Evoked;
import org.cmckit.core.Trials;
import org.cmckit.core.simulation.FlatCoherence;
import org.cmckit.core.spectral.CoherenceSpectrum;
import org.cmckit.core.spectral.Msc;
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
  void theLimitAllowsForARemovedTrialMean() {
    Trials pair = Evoked.remove(FlatCoherence.of(0).generate(4, 5, 16384, 1));

    CoherenceSpectrum spectrum =
        Welch.withDefaults().afterEvokedRemoval().estimate(pair.pick("eeg"), pair.pick("emg"));

    double limit = Msc.limit(spectrum.segmentation().effectiveSegments(), 0.05);
    assertThat(Arrays.stream(spectrum.msc()).filter(msc -> msc > limit).count() / 8193.0)
        .isBetween(0.04, 0.06);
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
