package org.cmckit.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cmckit.formats.Fixtures.made;

import java.util.List;
import org.cmckit.core.Channel;
import org.cmckit.core.Cutting;
import org.cmckit.core.Event;
import org.cmckit.core.Range;
import org.cmckit.core.Recording;
import org.cmckit.core.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files written by MNE, SciPy, h5py, NumPy and Octave: see make.py among the resources. */
class OtherProgramsTest {
  @ParameterizedTest
  @CsvSource({
    "matrices-v7.mat, '', 9", "matrices-v73.mat, '', 9", "cube-v7.mat, '', 9",
        "cube-v73.mat, '', 9",
    "struct-v7.mat, rec., 1", "struct-v73.mat, rec., 1", "fieldtrip-v7.mat, '', 9",
        "fieldtrip-v73.mat, '', 9",
    "flat-v7.set, '', 9", "flat-v73.set, '', 9", "spike2-v7.mat, '', 1", "spike2-v73.mat, '', 1",
    "struct-array.mat, trial., 9", "octave-v6.mat, '', 9", "mne-style.npz, '', 9",
        "columns.npz, '', 1",
    "short_raw.fif, '', 1", "short-epo.fif, '', 9"
  })
  void holdsTheKnownWaves(String file, String prefix, int trialCount) {
    Trials trials = Recordings.read(made(file)).pick(prefix + "fdi", prefix + "C3");
    assertThat(trials.samplingRateHz()).isEqualTo(200);
    assertThat(trials.trialCount()).isEqualTo(trialCount);
    assertThat(trials.sampleCount()).isEqualTo(trialCount == 1 ? 400 : 100);
    assertThat(trials.startTimeS()).isCloseTo(trialCount == 1 ? 0 : -0.1, within(1e-12));
    assertWaves(trials, file.startsWith("spike2") ? 0.0051 : 1e-4);
  }

  @Test
  void anUnlabelledCubeSaysHowItWasRead() {
    Recording recording =
        Recordings.read(made("fortran.npy"), ReadOptions.withDefaults().withSamplingRateHz(200));
    assertWaves(recording.pick("ch3", "ch1"), 1e-4);
    assertThat(recording.warnings().get(0).message())
        .contains("9 trials x 3 channels x 100 samples");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fieldtrip-v7.mat",
        "fieldtrip-v73.mat",
        "flat-v7.set",
        "flat-v73.set",
        "short-epo.fif"
      })
  void trialsAreChosenByCondition(String file) {
    Trials odd = Recordings.read(made(file)).select("C3").epochs("1", 0, 0.2);
    assertThat(odd.trialCount()).isEqualTo(4);
    assertThat(odd.sampleCount()).isEqualTo(40);
    assertThat(odd.value(1, 0, 0)).isCloseTo(wave(0, 3, 20), within(1e-4));
  }

  @Test
  void fifEventsCountFromTheFirstSample() {
    Recording recording = Recordings.read(made("short_raw.fif"));
    assertThat(recording.events())
        .containsExactly(
            new Event(0.25, 0, "3"),
            new Event(0.5, 0, "go: left"),
            new Event(1.25, 0, "7"),
            new Event(1.5, 0.25, "BAD_blink"));
    assertThat(recording.select("a bad channel's long name", "FDI", "C3").channels())
        .extracting(Channel::kind)
        .containsExactly(Channel.Kind.OTHER, Channel.Kind.MUSCLE, Channel.Kind.BRAIN);
  }

  @Test
  void aFifSkipIsAGap() {
    Recording recording = Recordings.read(made("skip_raw.fif")).select("C3");
    assertThat(recording.stretches()).containsExactly(new Range(0, 1), new Range(1.5, 2));
    Trials trials = recording.cut(Cutting.withDefaults().withTrialLengthS(0.5)).trials();
    assertThat(trials.value(2, 0, 0)).isCloseTo(wave(0, 0, 300), within(1e-4));
  }

  @Test
  void spike2MarkersAreEvents() {
    assertThat(Recordings.read(made("spike2-v73.mat")).events())
        .isEqualTo(List.of(new Event(0.5, 0, "Keyboard/g"), new Event(1.25, 0, "Keyboard/s")));
  }

  @Test
  void aPickleIsNeverUnpacked() {
    assertThatThrownBy(() -> Recordings.read(made("pickled.npy")))
        .hasMessageContainingAll("pickled objects", "savez");
  }

  private static void assertWaves(Trials thirdAndFirst, double tolerance) {
    for (int trial = 0; trial < thirdAndFirst.trialCount(); trial++) {
      for (int k = 0; k < thirdAndFirst.sampleCount(); k++) {
        assertThat(thirdAndFirst.value(trial, 0, k))
            .isCloseTo(wave(2, trial, k), within(tolerance));
        assertThat(thirdAndFirst.value(trial, 1, k))
            .isCloseTo(wave(0, trial, k), within(tolerance));
      }
    }
  }

  private static double wave(int channel, int trial, int sample) {
    return 100 * channel + 10 * trial + 5 * Math.sin(0.05 * sample * (channel + 1) + 2 * trial);
  }
}
