package org.cmckit.enhancement.internal.matched;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmoothingTest {
  private static final int COLUMNS = 3;

  @ParameterizedTest
  @CsvSource({"1, 0.02, 1", "90, 0.019, 12", "40, 0.3, 5", "30, 0.05, 140"})
  void equalsTheLiteralAverage(int times, double stepS, int bins) {
    double[] timesS = IntStream.range(0, times).mapToDouble(t -> t * stepS).toArray();
    double[] hertz = IntStream.range(0, bins).mapToDouble(k -> 14 + 2 * k).toArray();
    Random random = new Random(1);
    double[][] values = new double[times * 2 * bins][];
    Arrays.setAll(values, row -> random.doubles(COLUMNS).toArray());
    Smoothing smoothing =
        new Smoothing(
            timesS,
            hertz,
            COLUMNS,
            (from, to, rows) -> {
              for (int row = 0; row < (to - from) * 2 * bins; row++) {
                System.arraycopy(values[from * 2 * bins + row], 0, rows[row], 0, COLUMNS);
              }
            });

    for (int time = 0; time < times; time++) {
      double[][] smoothed = smoothing.at(time);
      for (int row = 0; row < 2 * bins; row++) {
        double sum = 0;
        double total = 0;
        for (int t = 0; t < times; t++) {
          for (int k = 0; k < bins; k++) {
            double weight =
                gaussian((timesS[t] - timesS[time]) / 0.08)
                    * gaussian((hertz[k] - hertz[row % bins]) / 3);
            sum += weight * values[(2 * t + row / bins) * bins + k][row % COLUMNS];
            total += weight;
          }
        }
        assertThat(smoothed[row][row % COLUMNS]).isCloseTo(sum / total, within(1e-13));
      }
    }
  }

  private static double gaussian(double z) {
    return Math.abs(z) <= 2.5 ? Math.exp(-z * z / 2) : 0;
  }
}
