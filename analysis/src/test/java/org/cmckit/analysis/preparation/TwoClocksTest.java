package org.cmckit.analysis.preparation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.cmckit.core.ClockFit;
import org.cmckit.core.CutTrials;
import org.cmckit.core.Cutting;
import org.cmckit.core.Event;
import org.cmckit.core.Range;
import org.cmckit.core.Recording;
import org.cmckit.core.Runs;
import org.cmckit.core.SecondDevice;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.SincResampler;
import org.cmckit.core.statistics.CoherenceAnalysis;
import org.cmckit.timedelay.DelaySearch;
import org.cmckit.timedelay.GeneralisedCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two devices with their own clocks give what one would have recorded. */
class TwoClocksTest {
  private static final double FINE_HZ = 2000;
  private static final double SECONDS = 60;

  @ParameterizedTest
  @CsvSource({"1,500,2000,500,JUMP", "2,1000,1000,-500,JUMP", "3,250,2000,500,FILTERED"})
  void tenPulsesUndoAnOffsetAndADrift(
      long seed, double eegHz, double emgHz, double ppm, Edge edge) {
    Comparison found = compare(seed, eegHz, emgHz, ppm, edge);
    assertThat(found.mscRatio()).isCloseTo(1, within(0.02));
    assertThat(found.delayErrorMs()).isCloseTo(0, within(0.5));
    assertThat(found.clocks().points()).isEqualTo(10);
    assertThat(found.clocks().driftPpm()).isCloseTo(ppm, within(30.0));
  }

  @Test
  void missingAndStrayPointsArePassedOver() {
    Recording first = marked(3, 10, 14, 25, 31, 40, 52);
    ClockFit fit = sync().join(first, marked(5, 9, 12.5, 20, 26.02, 35, 47)).clocks();
    assertThat(List.of(fit.offsetS(), (double) fit.points()))
        .map(Math::rint)
        .containsExactly(5.0, 5.0);
    assertThat(fit.driftPpm()).isCloseTo(0, within(1e-6));
    assertThatThrownBy(() -> sync().join(first, marked(1, 2.5, 4.7, 37, 59)))
        .hasMessageContaining("do not match");
  }

  @Test
  void evenPointsThatPairInSeveralWaysNeedARoughOffset() {
    Recording first = marked(10, 20, 30, 40);
    Recording second = marked(26, 36, 46);
    assertThatThrownBy(() -> sync().join(first, second)).hasMessageContaining("several ways");
    assertThat(sync().withOffsetS(-5).join(first, second).clocks().offsetS())
        .isCloseTo(-6, within(1e-9));
  }

  @Test
  void aSharedNameMeansTheSecondDevicesMuscle() {
    Recording joined = SecondDevice.withDefaults().join(marked(1), marked(2)).recording();
    assertThat(Preparation.of(joined).withEeg("ch1").withEmg("ch1").prepare().emg().channelNames())
        .containsExactly("emg:ch1");
  }

  @Test
  void trialsKeepToTheirRun() {
    Recording pooled = Runs.pool(List.of(marked(10, 59), marked(20)));
    assertThat(pooled.epochs("sync", 2, 4).originsS()).containsExactly(12, 82);

    Random random = new Random(1);
    Supplier<Recording> cut =
        () ->
            Recording.of(
                Trials.of(
                    "x",
                    Stream.generate(() -> random.doubles(100).toArray())
                        .limit(3)
                        .toArray(double[][]::new),
                    100));
    CutTrials stacked = Runs.pool(List.of(cut.get(), cut.get())).cut(Cutting.withDefaults());
    assertThat(stacked.trials().trialCount()).isEqualTo(6);
    assertThat(stacked.warnings()).isEmpty();
  }

  /** How a device records a pulse. */
  enum Edge {
    /** On a trigger input. */
    JUMP,
    /** On an analogue one, whose Gaussian filter has lost 3 dB at a quarter of the rate. */
    FILTERED;

    double at(double samplesSince) {
      return this == JUMP
          ? (samplesSince >= 0 ? 1 : 0)
          : Erf.erfc(-samplesSince / 0.53 / Math.sqrt(2)) / 2;
    }
  }

  record Comparison(double mscRatio, double delayErrorMs, ClockFit clocks) {}

  /** The EMG's device begins 3.2 s or so early. The pulses come at random, from a third source. */
  static Comparison compare(long seed, double eegHz, double emgHz, double ppm, Edge edge) {
    Random random = new Random(seed);
    int count = (int) ((SECONDS + 10) * FINE_HZ);
    double[] drive = lowPassed(random, count);
    double[] brain = lowPassed(random, count);
    double[] muscle = lowPassed(random, count);
    for (int i = 40; i < count; i++) {
      brain[i] += drive[i];
      muscle[i] += drive[i - 40];
    }
    double[] pulsesS =
        IntStream.range(0, 10).mapToDouble(k -> 6 + 6.3 * k + random.nextDouble()).toArray();
    Recording eeg = device("C3", brain, pulsesS, 5, eegHz, eegHz, SECONDS, edge, random);
    Recording same = device("FDI", muscle, pulsesS, 5, emgHz, emgHz, SECONDS, edge, random);
    Recording other =
        device(
            "FDI",
            muscle,
            pulsesS,
            1.8 + random.nextDouble() / 100,
            emgHz,
            emgHz * (1 + ppm / 1e6),
            SECONDS + 6,
            edge,
            random);
    SecondDevice.Joined joined =
        SecondDevice.withDefaults().withSync("TTL", "TTL").join(eeg, other);
    Trials one = SecondDevice.withDefaults().join(eeg, same).recording().pick("C3", "FDI");
    Trials two = joined.recording().pick("C3", "FDI");
    return new Comparison(
        peak(two) / peak(one), 1000 * (delayS(two) - delayS(one)), joined.clocks());
  }

  private static double[] lowPassed(Random random, int count) {
    double[] white = DoubleStream.generate(random::nextGaussian).limit(count / 10).toArray();
    return new SincResampler(FINE_HZ / 10, FINE_HZ).apply(white, 0, count);
  }

  private static Recording device(
      String name,
      double[] fine,
      double[] pulsesS,
      double fromS,
      double nominalHz,
      double trueHz,
      double seconds,
      Edge edge,
      Random random) {
    double[] signal = new double[(int) (seconds * nominalHz)];
    double[] line = new double[signal.length];
    for (int i = 0; i < signal.length; i++) {
      double timeS = fromS + i / trueHz;
      int before = (int) (timeS * FINE_HZ);
      signal[i] = fine[before] + (timeS * FINE_HZ - before) * (fine[before + 1] - fine[before]);
      line[i] =
          Arrays.stream(pulsesS)
                  .filter(p -> Math.abs(timeS - p) < 0.1)
                  .map(
                      p ->
                          5
                              * (edge.at((timeS - p) * trueHz)
                                  - edge.at((timeS - p - 0.05) * trueHz)))
                  .sum()
              + 0.02 * random.nextGaussian();
    }
    return Recording.of(
        Trials.of(List.of(name, "TTL"), new double[][][] {{signal, line}}, nominalHz));
  }

  private static double peak(Trials both) {
    return CoherenceAnalysis.withDefaults().analyse(both.pick("C3"), both.pick("FDI")).peak().msc();
  }

  private static double delayS(Trials pair) {
    return GeneralisedCorrelation.withDefaults()
        .estimate(
            pair.pick("C3"),
            pair.pick("FDI"),
            DelaySearch.withDefaults().withBand(new Range(5, 45)))
        .fit()
        .delayS();
  }

  private static SecondDevice sync() {
    return SecondDevice.withDefaults().withSync("sync", "sync");
  }

  private static Recording marked(double... timesS) {
    return Recording.of(
            Trials.continuous(
                "ch1", new Random(Arrays.hashCode(timesS)).doubles(60_000).toArray(), 1000))
        .withEvents(Arrays.stream(timesS).mapToObj(t -> new Event(t, 0, "sync")).toList());
  }
}
