package org.cmckit.core.internal.repeats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaceTest {
  private static final double RATE_HZ = 100;

  /**
   * A sample's probability is the share of the likelihood that grows with its ratio. Long rows pass
   * through rescaling.
   */
  @ParameterizedTest
  @CsvSource({"600, 0", "60000, 4"})
  void aChanceIsTheSlopeOfTheLogLikelihood(int samples, double size) {
    double[] ratios = ratios(samples, 80, size);
    Pace pace = new Pace(0.8, 0.04, RATE_HZ);
    double[] chances = pace.chances(ratios);

    for (int t : new int[] {0, 80, 123, samples - 40, samples - 1}) {
      double[] nudged = ratios.clone();
      nudged[t] *= 1.0001;
      assertThat(chances[t])
          .isCloseTo(
              (pace.logLikelihood(nudged) - pace.logLikelihood(ratios)) / 0.0001,
              within(1e-7 + 1e-3 * chances[t]));
    }
  }

  @Test
  void samplesThatSayNothingAreAsLikelyAsNoise() {
    double[] ones = DoubleStream.generate(() -> 1).limit(100_000).toArray();

    // The runs that the end cuts off are not counted, which costs the same at any length.
    assertThat(new Pace(0.8, 0.04, RATE_HZ).logLikelihood(ones)).isBetween(-4.0, 0.0);
  }

  @Test
  void aFaintPaceIsFoundAndNoiseKeepsNone() {
    double[] faint = ratios(12_000, 55, 2.5);
    double[] noise = ratios(12_000, 55, 0);

    Pace found = Pace.of(faint, RATE_HZ).refined(faint);

    assertThat(found.periodS()).isCloseTo(0.55, within(0.015));
    assertThat(found.isKept(faint)).isTrue();
    assertThat(Pace.of(noise, RATE_HZ).refined(noise).isKept(noise)).isFalse();
  }

  /** For occurrences of two deviations, in noise that has some of this size. */
  private static double[] ratios(int samples, int apart, double size) {
    Random random = new Random(1);
    return IntStream.range(0, samples)
        .mapToDouble(t -> Math.exp(2 * (random.nextGaussian() + (t % apart == 0 ? size : 0)) - 2))
        .toArray();
  }
}
