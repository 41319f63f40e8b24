package org.cmckit.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.cmckit.core.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResamplingTest {
  @ParameterizedTest
  @CsvSource({"5000, 1000", "2048, 1000", "500, 2000", "1000, 1111.11", "24414.0625, 1000"})
  void slowWavesOnAnOffsetKeepTheirValuesUpToTheEnds(double fromHz, double toHz) {
    DoubleUnaryOperator wave = t -> 1e4 + 30 * t + Math.sin(2 * Math.PI * 20 * t + 1);
    Trials result = Resampling.to(sampled(wave, fromHz), toHz);
    assertThat(result.durationS()).isCloseTo(1, within(1 / toHz));
    for (int i = 0; i < result.sampleCount(); i++) {
      double t = result.timeS(i);
      double allowed = t > 0.06 && t < 0.94 ? 2e-4 : t <= 1 - 1 / fromHz ? 0.03 : 0.1;
      assertThat(result.value(0, 0, i)).isCloseTo(wave.applyAsDouble(t), within(allowed));
    }
  }

  @ParameterizedTest
  @CsvSource({"399, 1", "501, 0", "980, 0", "2300, 0"})
  void passesTheBandAndStopsAliases(double frequencyHz, double gain) {
    DoubleUnaryOperator wave = t -> Math.cos(2 * Math.PI * frequencyHz * t);
    Trials result = Resampling.to(sampled(wave, 5120), 1000);
    for (int i = 30; i < 970; i++) {
      assertThat(result.value(0, 0, i))
          .isCloseTo(gain * wave.applyAsDouble(result.timeS(i)), within(2e-4));
    }
  }

  @Test
  void aFlatChannelStaysExactlyFlatHoweverShort() {
    Trials flat = Trials.continuous("x", new double[] {0.3, 0.3, 0.3}, 100);
    assertThat(Resampling.to(flat, 733).samples(0, 0)).hasSize(22).containsOnly(0.3);
  }

  private static Trials sampled(DoubleUnaryOperator wave, double rateHz) {
    double[] samples = new double[(int) rateHz];
    Arrays.setAll(samples, i -> wave.applyAsDouble(i / rateHz));
    return Trials.continuous("x", samples, rateHz);
  }
}
