package org.cmckit.formats;

import static org.assertj.core.api.Assertions.assertThat;

import org.cmckit.core.Trials;
import org.cmckit.testing.ProjectFiles;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedRecordingsTest {
  @ParameterizedTest
  @CsvSource({
    "ECoG-1.mat, E1, E2, 100, 500, 500",
    "eeg-emg-planted.mat, eeg, emg, 200, 250, 500",
    "eeg-emg-uncoupled.mat, eeg, emg, 200, 250, 500",
    "tremor-emg.mat, Flex, Ext, 1, 306579, 5000"
  })
  void opensUnaided(String file, String a, String b, int trialCount, int samples, double rateHz) {
    Trials trials = Recordings.read(ProjectFiles.shared("data/recordings/" + file)).pick(a, b);
    assertThat(trials.trialCount()).isEqualTo(trialCount);
    assertThat(trials.sampleCount()).isEqualTo(samples);
    assertThat(trials.samplingRateHz()).isEqualTo(rateHz);
  }
}
