package org.cmckit.enhancement;

import java.util.Arrays;
import java.util.List;
import org.cmckit.core.spectral.Msc;

/** Each trial's complex value at a probe, in both channels, with real and imaginary interleaved. */
final class TrialValues {
  final double[] x;
  final double[] y;

  TrialValues(double[] x, double[] y) {
    this.x = x;
    this.y = y;
  }

  /** Sums over trials of conj(x) y, |x|^2 and |y|^2. */
  record Sums(double crossReal, double crossImaginary, double powerX, double powerY) {
    double msc() {
      return Msc.of(crossReal, crossImaginary, powerX, powerY);
    }
  }

  static TrialValues concatenate(List<TrialValues> parts) {
    return new TrialValues(
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.x)).toArray(),
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.y)).toArray());
  }

  /** One channel's values, each multiplied by its trial's sign. */
  static double[] flipped(double[] values, double[] signs) {
    double[] flipped = new double[values.length];
    Arrays.setAll(flipped, i -> signs[i / 2] * values[i]);
    return flipped;
  }

  int trials() {
    return x.length / 2;
  }

  double msc() {
    return sums().msc();
  }

  Sums sums() {
    double real = 0;
    double imaginary = 0;
    double powerX = 0;
    double powerY = 0;
    for (int i = 0; i < x.length; i += 2) {
      real += x[i] * y[i] + x[i + 1] * y[i + 1];
      imaginary += x[i] * y[i + 1] - x[i + 1] * y[i];
      powerX += x[i] * x[i] + x[i + 1] * x[i + 1];
      powerY += y[i] * y[i] + y[i + 1] * y[i + 1];
    }
    return new Sums(real, imaginary, powerX, powerY);
  }

  TrialValues pick(int[] trials) {
    TrialValues picked =
        new TrialValues(new double[2 * trials.length], new double[2 * trials.length]);
    Arrays.setAll(picked.x, i -> x[2 * trials[i / 2] + i % 2]);
    Arrays.setAll(picked.y, i -> y[2 * trials[i / 2] + i % 2]);
    return picked;
  }

  /**
   * These values scaled by the training power and turned by the training phase, so that those of
   * different models can be pooled.
   */
  TrialValues relativeTo(TrialValues training) {
    Sums sums = training.sums();
    double phase = Math.atan2(sums.crossImaginary(), sums.crossReal());
    return new TrialValues(
        turned(x, sums.powerX() / training.trials(), 0),
        turned(y, sums.powerY() / training.trials(), -phase));
  }

  /** Without the trial-locked response. */
  TrialValues withoutMean() {
    return new TrialValues(centred(x), centred(y));
  }

  private static double[] turned(double[] values, double unitPower, double angle) {
    double scale = unitPower > 0 ? 1 / Math.sqrt(unitPower) : 0;
    double cos = scale * Math.cos(angle);
    double sin = scale * Math.sin(angle);
    double[] turned = new double[values.length];
    for (int i = 0; i < values.length; i += 2) {
      turned[i] = cos * values[i] - sin * values[i + 1];
      turned[i + 1] = sin * values[i] + cos * values[i + 1];
    }
    return turned;
  }

  private static double[] centred(double[] values) {
    double[] mean = new double[2];
    for (int i = 0; i < values.length; i++) {
      mean[i % 2] += 2 * values[i] / values.length;
    }
    double[] centred = new double[values.length];
    Arrays.setAll(centred, i -> values[i] - mean[i % 2]);
    return centred;
  }
}
