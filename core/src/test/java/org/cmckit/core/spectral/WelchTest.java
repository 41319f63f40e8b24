package org.cmckit.core.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cmckit.core.SciPyReference.values;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Range;
import org.cmckit.core.SciPyReference;
import org.cmckit.core.Threads;
import org.cmckit.core.Trials;
import org.cmckit.core.simulation.FlatCoherence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WelchTest {
  private static final Welch DEFAULTS = Welch.withDefaults();

  @ParameterizedTest
  @ValueSource(strings = {"hann", "hamming", "blackman", "rectangular", "kaiser:10", "tukey:0.25"})
  void windowsAgreeWithSciPy(String name) {
    for (int length : new int[] {8, 9}) {
      assertThat(Window.parse(name).weights(length))
          .containsExactly(values("window/" + name + "/false/" + length), within(1e-12));
      assertThat(Window.parse(name).symmetric().weights(length))
          .containsExactly(values("window/" + name + "/true/" + length), within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 17})
  void heldSegmentsRotateAsThoseTransformedAnew(int rotation) {
    Trials pair = FlatCoherence.of(0.5).generate(10, 3, 64, 1);
    Trials eeg = pair.pickChannels(0);
    Trials emg = pair.pickChannels(1);
    Trials third = FlatCoherence.of(0.5).generate(10, 3, 64, 2).pickChannels(0);
    for (Welch welch :
        List.of(
            DEFAULTS,
            DEFAULTS
                .withSmoothingHz(2)
                .withAlignS(0.05)
                .withPredictors(third.withChannelNames(List.of("third"))))) {
      SegmentSpectra spectra = welch.layOut(eeg).spectra();

      assertThat(spectra.sumsByRotation(eeg, emg).apply(rotation).msc())
          .containsExactly(spectra.sums(eeg, emg, rotation).msc(), within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "hamming, false, 200, 140, 1",
    "hamming, true, 64, 32, 1",
    "hann, false, 51, 0, 1",
    "blackman, false, 97, 77, 1",
    "kaiser:10, false, 40, 36, 1",
    "rectangular, false, 50, 25, 1",
    "hann, false, 60, 42, 4"
  })
  void spectraAgreeWithSciPy(String name, boolean symmetric, int length, int overlap, int trials) {
    String key = "/" + name + "/" + symmetric + "/" + length + "/" + overlap + "/" + trials;
    CoherenceSpectrum spectrum =
        DEFAULTS
            .withWindow(symmetric ? Window.parse(name).symmetric() : Window.parse(name))
            .withSegmentS(length / SciPyReference.RATE_HZ)
            .withOverlap((double) overlap / length)
            .estimate(stored("x", trials), stored("y", trials));

    assertThat(spectrum.eegPower()).containsExactly(values("x" + key), within(1e-11));
    assertThat(spectrum.emgPower()).containsExactly(values("y" + key), within(1e-11));
    double[] msc = values("msc" + key);
    double[] phase = values("phase" + key);
    // Without a taper, removing the mean leaves only rounding error at 0 Hz, which SciPy reports.
    for (int bin = name.equals("rectangular") ? 1 : 0; bin < msc.length; bin++) {
      assertThat(spectrum.msc(bin)).isCloseTo(msc[bin], within(1e-9));
      assertThat(Math.IEEEremainder(spectrum.phaseRad(bin) - phase[bin], 2 * Math.PI))
          .isCloseTo(0, within(1e-9));
    }
  }

  @Test
  void frequenciesWithoutPowerAreUndefined() {
    double[] sine =
        IntStream.range(0, 600).mapToDouble(t -> 3 + Math.sin(2 * Math.PI * t / 10)).toArray();
    CoherenceSpectrum spectrum =
        DEFAULTS
            .withWindow(Window.rectangular())
            .estimate(Trials.continuous("sine", sine, 200), stored("y", 1));

    assertThat(IntStream.range(0, 101).filter(bin -> !Double.isNaN(spectrum.msc(bin))))
        .containsExactly(20);
    assertThat(spectrum.phaseRad(30)).isNaN();
    assertThatThrownBy(() -> spectrum.peakBin(new Range(30, 40))).hasMessageContaining("power");
  }

  @Test
  void oneSegmentIsRefusedWithTheLengthNeeded() {
    assertThatThrownBy(() -> DEFAULTS.layOut(1, 240, 200))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("Two segments need 1.3 s");
  }

  @Test
  void segmentsThatCannotBeCutAreRefused() {
    assertThatThrownBy(() -> DEFAULTS.withSegmentS(1).layOut(50, 100, 200))
        .hasMessageContaining("does not fit in trials of 0.5 s");
    assertThatThrownBy(() -> DEFAULTS.withAlignS(18).layOut(50, 100, 200))
        .hasMessageContaining("in seconds");
    assertThatThrownBy(() -> DEFAULTS.withOverlap(70)).hasMessageContaining("a fraction");
    assertThatThrownBy(() -> DEFAULTS.layOut(50, 100, 200).binsIn(new Range(20.5, 21.5)))
        .hasMessageContaining("one every 2 Hz");
  }

  @Test
  void countsFollowTheirFormulas() {
    Welch halfOverlap = DEFAULTS.withWindow(Window.rectangular()).withOverlap(0.5);
    assertThat(halfOverlap.layOut(7, 200, 100).effectiveSegments())
        .isCloseTo(7 * 3 / (1 + 2 * (2.0 / 3) * 0.25), within(1e-12));
    assertThat(DEFAULTS.layOut(50, 100, 200).effectiveSegments()).isEqualTo(50);
    assertThat(100 / DEFAULTS.layOut(1, 102400, 1024).bortelSegments())
        .isCloseTo(0.527, within(5e-4));
    // Half of Table 1 of Bortel and Sovka, who counted by simulation.
    assertThat(DEFAULTS.layOut(1, 102400, 1024).effectiveSegments())
        .isCloseTo(377.7 / 2, within(1.0));
  }

  @Test
  void neighbouringFrequenciesCorrelateAsTheSquaredHannWindowSays() {
    double[] correlation =
        DEFAULTS.withWindow(Window.hann()).layOut(5, 64, 64).frequencyCorrelation();

    assertThat(Arrays.copyOf(correlation, 4))
        .containsExactly(new double[] {1, 4.0 / 9, 1.0 / 36, 0}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, -0.1})
  void aligningRestoresWhatADelayCosts(double delayS) {
    Trials pair = FlatCoherence.of(1).withDelayS(delayS).generate(1, 200, 200, 1);
    Welch plain = DEFAULTS.withWindow(Window.rectangular()).withSegmentS(0.5);

    CoherenceSpectrum before = plain.estimate(pair.pick("eeg"), pair.pick("emg"));
    CoherenceSpectrum after = plain.withAlignS(delayS).estimate(pair.pick("eeg"), pair.pick("emg"));

    assertThat(Arrays.stream(before.msc(), 1, 50).average().orElseThrow())
        .isCloseTo(0.8 * 0.8, within(0.01));
    assertThat(after.msc(10)).isCloseTo(1, within(1e-9));
    assertThat(after.phaseRad(11)).isCloseTo(0, within(1e-9));
    assertThat(after.unalignedPhaseRad(11)).isCloseTo(-2 * Math.PI * 22 * delayS, within(1e-9));
  }

  @Test
  void threadsDoNotChangeTheResult() {
    Trials pair = FlatCoherence.of(0.2).generate(1, 200, 128, 1);
    Trials eeg = pair.pick("eeg");
    Trials emg = pair.pick("emg");

    assertThat(Threads.limit(3, () -> DEFAULTS.estimate(eeg, emg).msc()))
        .containsExactly(Threads.limit(1, () -> DEFAULTS.estimate(eeg, emg).msc()));
  }

  private static Trials stored(String name, int trials) {
    double[] all = values(name);
    int length = all.length / trials;
    double[][] cut = new double[trials][];
    Arrays.setAll(cut, t -> Arrays.copyOfRange(all, t * length, (t + 1) * length));
    return Trials.of(name, cut, SciPyReference.RATE_HZ);
  }
}
