package org.cmckit.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import org.cmckit.analysis.detect.DetectAnalysis;
import org.cmckit.analysis.detect.DetectResult;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.core.SignalPair;
import org.cmckit.core.artefacts.Artefact;
import org.cmckit.enhancement.Detector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CapArtefactTest {
  /** In these recordings the mix scores highest, yet its fit cancels the cross-talk. */
  @ParameterizedTest
  @CsvSource({"187, 1.995", "274, 1.217"})
  void strongCrossTalkIsFoundThoughTheMixHidesIt(long seed, double strength) {
    SignalPair noise = VirtualChannelCalibration.NOISE.simulate(seed);
    DetectResult result =
        DetectAnalysis.withDefaults()
            .withDetector(Detector.withDefaults().withSurrogates(99).withSeed(seed))
            .run(
                PreparedTrials.of(
                    CapScenes.spread(noise.eeg(), noise.emg(), strength, seed), noise.emg()));

    assertThat(result.assessment().artefacts()).containsExactly(Artefact.CROSS_TALK);
  }
}
