package org.cmckit.core.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.complex.Complex;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.fourier.CrossSpectra;
import org.cmckit.core.internal.fourier.FoldedFrames;
import org.cmckit.core.internal.fourier.SegmentTransform;
import org.cmckit.core.internal.fourier.Tapers;
import org.cmckit.core.internal.fourier.TrialSubsets;
import org.cmckit.core.simulation.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StftTest {
  private static final Range BAND = new Range(14, 36);
  private final Stft stft = Stft.withDefaults();

  @ParameterizedTest
  @CsvSource({"2, 36", "0.2, 500"})
  void eachSubsetHasTheMapOfItsOwnTrials(double stepHz, double highHz) {
    SignalPair pair = Simulator.withDefaults().withTrials(70).withDurationS(0.15).simulate(1);
    Stft settings = stft.withStepHz(stepHz);
    Range band = new Range(14, highHz);
    List<int[]> subsets =
        List.of(IntStream.range(0, 61).toArray(), new int[] {69, 3, 65}, new int[] {2, 3});
    List<CoherenceMap> maps = settings.coherenceOfEach(pair.eeg(), pair.emg(), band, subsets);

    for (int i = 0; i < subsets.size(); i++) {
      int[] own = subsets.get(i);
      CoherenceMap alone =
          settings.coherence(pair.eeg().pickTrials(own), pair.emg().pickTrials(own), band);
      for (int t = 0; t < alone.timesS().length; t++) {
        for (int f = 0, bins = alone.frequenciesHz().length; f < bins; f++) {
          assertThat(maps.get(i).msc(t, f)).isCloseTo(alone.msc(t, f), within(1e-9));
        }
      }
    }
    assertThatThrownBy(
            () -> stft.coherenceOfEach(pair.eeg(), pair.emg(), band, List.of(new int[] {1, 2, 1})))
        .hasMessageContaining("twice");
  }

  @ParameterizedTest
  @CsvSource({"1024, 0.125, 2, 36", "1024, 0.125, 2, 500", "500, 0.125, 2, 36", "999, 0.2, 7, 450"})
  void equalsTheDefinition(double rate, double windowS, double stepHz, double highHz) {
    SignalPair pair =
        Simulator.withDefaults()
            .withTrials(5)
            .withSamplingRateHz(rate)
            .withDurationS(0.22)
            .simulate(1);
    Stft settings = stft.withWindowS(windowS).withStepHz(stepHz);
    CoherenceMap map = settings.coherence(pair.eeg(), pair.emg(), new Range(14, highHz));

    int length = (int) Math.round(windowS * rate);
    int frame = map.timesS().length - 1;
    int start = frame * settings.hopSamples(rate);
    assertThat(map.timesS()[frame]).isCloseTo((start + length / 2.0) / rate, within(1e-12));
    for (int f = 0; f < map.frequenciesHz().length; f++) {
      Complex cross = Complex.ZERO;
      double powerX = 0;
      double powerY = 0;
      for (int trial = 0; trial < 5; trial++) {
        double cycles = map.frequenciesHz()[f] / rate;
        Complex x = literal(pair.eeg().samples(trial, 0), start, length, cycles);
        Complex y = literal(pair.emg().samples(trial, 0), start, length, cycles);
        cross = cross.add(x.conjugate().multiply(y));
        powerX += x.abs() * x.abs();
        powerY += y.abs() * y.abs();
      }
      assertThat(map.msc(frame, f))
          .isCloseTo(cross.abs() * cross.abs() / (powerX * powerY), within(1e-7));
    }
  }

  /** The first setting takes the folded product, and the second an FFT a frame. */
  @ParameterizedTest
  @CsvSource({"128, 2, 512", "401, 8, 128"})
  void bothRoutesAgreeOverManyTrialsAndFrames(int length, double stepHz, int points) {
    Simulator simulator = Simulator.withDefaults().withTrials(101).withDurationS(0.5);
    Trials x = simulator.simulate(1).emg();
    Trials y = simulator.simulate(2).emg();
    int[] bins = IntStream.rangeClosed(0, points / 4).toArray();
    CoherenceMap map = stft.withWindowS(length / 1024.0).withStepHz(stepHz).coherence(x, y);
    int frames = map.timesS().length;
    double[][] folded =
        new FoldedFrames(Window.hann().weights(length), points, bins)
            .msc(
                x,
                y,
                new TrialSubsets(
                    x.trialCount(), List.of(IntStream.range(0, x.trialCount()).toArray())),
                0,
                10,
                frames)[0];
    int all = points / 2 + 1;
    SegmentTransform fft =
        SegmentTransform.byFft(Tapers.of(Window.hann().weights(length)), points, 0, all);
    for (int frame = 0; frame < frames; frame++) {
      double[] expected = CrossSpectra.of(fft.frame(x.join(y), 10 * frame)).msc();
      for (int bin : bins) {
        assertThat(map.msc(frame, bin)).isCloseTo(expected[bin], within(1e-12));
        assertThat(folded[frame][bin]).isCloseTo(expected[bin], within(1e-12));
      }
    }
  }

  @Property(seed = "1", tries = 20)
  void liesInTheUnitIntervalIsSymmetricAndIgnoresScaleAndOffset(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 12) int trials,
      @ForAll @IntRange(min = -15, max = 9) int decade) {
    SignalPair pair = Simulator.withDefaults().withTrials(trials).withDurationS(0.2).simulate(seed);
    double scale = -Math.pow(10, decade);
    Trials scaled = pair.eeg().map(x -> Arrays.stream(x).map(v -> scale * (v + 100)).toArray());

    double[] msc = values(pair.eeg(), pair.emg());
    assertThat(Arrays.stream(msc)).allMatch(value -> value >= 0 && value <= 1);
    assertThat(values(pair.emg(), pair.eeg())).containsExactly(msc, within(1e-12));
    assertThat(values(scaled, pair.emg())).containsExactly(msc, within(1e-9));
    assertThat(Arrays.stream(values(scaled, pair.eeg()))).allMatch(v -> v > 1 - 1e-9 && v <= 1);
  }

  @Test
  void aFrameWithoutPowerIsUndefinedAndNeverThePeak() {
    SignalPair pair = Simulator.withDefaults().withTrials(4).simulate(1);
    Trials silentAtFirst =
        pair.emg()
            .map(
                x -> {
                  Arrays.fill(x, 0, 130, 0.1);
                  return x;
                });
    CoherenceMap map = stft.coherence(pair.eeg(), silentAtFirst, BAND);
    assertThat(map.msc(0, 0)).isNaN();
    assertThat(map.peak(new Range(0, 0.063), BAND)).isEmpty();
    assertThat(map.peak(new Range(0, 1), BAND).orElseThrow().msc()).isBetween(0.0, 1.0);
  }

  @Test
  void refusesWhatCannotBeComputed() {
    SignalPair pair = Simulator.withDefaults().withTrials(2).withDurationS(0.2).simulate(1);
    assertThatThrownBy(() -> stft.withWindowS(0.3).coherence(pair.eeg(), pair.emg()))
        .hasMessageContaining("longer than the trial");
    assertThatThrownBy(() -> stft.coherence(pair.eeg(), pair.emg(), new Range(14, 600)))
        .hasMessageContaining("Nyquist");
    assertThatThrownBy(() -> stft.coherence(pair.eeg(), pair.emg(), new Range(14.2, 15)))
        .hasMessageContaining("no frequency");
    assertThatThrownBy(() -> stft.coherence(pair.eeg().pickTrials(0), pair.emg().pickTrials(0)))
        .hasMessageContaining("at least two");
  }

  private double[] values(Trials a, Trials b) {
    CoherenceMap map = stft.coherence(a, b, BAND);
    int bins = map.frequenciesHz().length;
    double[] values = new double[map.timesS().length * bins];
    Arrays.setAll(values, i -> map.msc(i / bins, i % bins));
    return values;
  }

  private static Complex literal(double[] x, int start, int length, double cyclesPerSample) {
    double mean = Arrays.stream(x, start, start + length).average().orElseThrow();
    Complex sum = Complex.ZERO;
    for (int t = 0; t < length; t++) {
      double weighted = (x[start + t] - mean) * Math.pow(Math.sin(Math.PI * t / length), 2);
      sum = sum.add(new Complex(0, -2 * Math.PI * cyclesPerSample * t).exp().multiply(weighted));
    }
    return sum;
  }
}
