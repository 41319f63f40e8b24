package org.cmckit.core.spectral;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.cmckit.core.Range;
import org.cmckit.core.Trials;
import org.cmckit.testing.Rates;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whether the limits hold for regular motor units, which are far from Gaussian. */
class SpikeTrainCalibration {
  private static final int RUNS = Integer.getInteger("runs", 2000);
  private static final int SECONDS = 40;
  private static final double ALPHA = 0.05;
  private static final Welch WELCH = Welch.withDefaults();

  /** The units' rate and its harmonic are among these. */
  private static final int[] BINS = {5, 10, 15, 20, 30};

  private static final int[] LAGS = {44, 54, 64, 69, 79};

  @ParameterizedTest
  @CsvSource({"0, 1", "0, 5", "1, 1", "5, 5"})
  void falsePositives(int firstUnits, int secondUnits) {
    List<double[]> runs =
        LongStream.rangeClosed(1, RUNS)
            .parallel()
            .mapToObj(
                seed -> {
                  SplittableRandom random = new SplittableRandom(-seed);
                  Trials x =
                      firstUnits == 0
                          ? Noise.white(1, 1, SECONDS * Noise.RATE_HZ, seed)
                          : train("x", firstUnits, random);
                  return passed(x, train("y", secondUnits, random), seed);
                })
            .toList();

    List<String> tests = List.of("limit", "band p", "cumulant limit");
    for (int i = 0; i < tests.size(); i++) {
      int test = i;
      double rate = runs.stream().mapToDouble(run -> run[test]).average().orElseThrow();
      assertThat(
              Rates.shown(
                  (firstUnits == 0 ? "EEG" : firstUnits)
                      + " with "
                      + secondUnits
                      + " units | "
                      + tests.get(i),
                  rate))
          .isBetween(Rates.least(RUNS, ALPHA), Rates.most(RUNS, ALPHA));
    }
  }

  private static double[] passed(Trials x, Trials y, long seed) {
    CoherenceSpectrum spectrum = WELCH.estimate(x, y);
    double limit = Msc.limit(spectrum.segmentation().effectiveSegments(), ALPHA);
    CumulantDensity cumulant = CumulantDensity.of(x, y, WELCH, ALPHA);
    ChannelScan scan =
        ChannelScan.withDefaults().withBand(new Range(5, 36)).withSurrogates(39).withSeed(seed);
    return new double[] {
      Arrays.stream(BINS).filter(bin -> spectrum.msc(bin) > limit).count() / (double) BINS.length,
      scan.scan(x, y).ranks().get(0).p() <= ALPHA ? 1 : 0,
      Arrays.stream(LAGS).filter(i -> Math.abs(cumulant.values()[i]) > cumulant.limit()[i]).count()
          / (double) LAGS.length
    };
  }

  /** Each unit fires 8 to 12 times a second, at intervals that vary by 15%. */
  private static Trials train(String name, int units, SplittableRandom random) {
    double[] counts = new double[SECONDS * Noise.RATE_HZ];
    for (int unit = 0; unit < units; unit++) {
      double interval = Noise.RATE_HZ / random.nextDouble(8, 12);
      for (double at = random.nextDouble(interval);
          at < counts.length;
          at += interval * Math.exp(0.15 * random.nextGaussian())) {
        counts[(int) at]++;
      }
    }
    return Trials.continuous(name, counts, Noise.RATE_HZ);
  }
}
