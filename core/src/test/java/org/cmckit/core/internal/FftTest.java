package org.cmckit.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FftTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 12, 63, 64, 250, 211, 422, 1009})
  void equalsTheDefiningSumAndInverts(int length) {
    double[] signal = new SplittableRandom(length).doubles(length).toArray();
    Fft fft = Fft.of(length);
    double[] real = new double[fft.bins()];
    double[] imaginary = new double[fft.bins()];
    fft.forward(signal.clone(), real, imaginary);

    for (int k = 0; k < fft.bins(); k++) {
      double expectedReal = 0;
      double expectedImaginary = 0;
      for (int t = 0; t < length; t++) {
        expectedReal += signal[t] * Math.cos(2 * Math.PI * k * t / length);
        expectedImaginary -= signal[t] * Math.sin(2 * Math.PI * k * t / length);
      }
      assertThat(real[k]).isCloseTo(expectedReal, within(1e-9));
      assertThat(imaginary[k]).isCloseTo(expectedImaginary, within(1e-9));
    }
    assertThat(fft.inverse(real, imaginary)).containsExactly(signal, within(1e-12));
  }
}
