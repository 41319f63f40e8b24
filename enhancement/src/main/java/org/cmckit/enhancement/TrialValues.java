package org.cmckit.enhancement;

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
    static final Sums ZERO = new Sums(0, 0, 0, 0);

    double msc() {
      return Msc.of(crossReal, crossImaginary, powerX, powerY);
    }

    Sums plus(Sums other) {
      return new Sums(
          crossReal + other.crossReal,
          crossImaginary + other.crossImaginary,
          powerX + other.powerX,
          powerY + other.powerY);
    }

    /** These sums turned by the training phase and scaled by the training power per trial. */
    Sums relativeTo(Sums training, int trainingTrials) {
      double unitX = training.powerX / trainingTrials;
      double unitY = training.powerY / trainingTrials;
      if (!(unitX > 0 && unitY > 0)) {
        return ZERO;
      }
      double phase = Math.atan2(training.crossImaginary, training.crossReal);
      double cos = Math.cos(phase) / Math.sqrt(unitX) / Math.sqrt(unitY);
      double sin = Math.sin(phase) / Math.sqrt(unitX) / Math.sqrt(unitY);
      return new Sums(
          crossReal * cos + crossImaginary * sin,
          crossImaginary * cos - crossReal * sin,
          powerX / unitX,
          powerY / unitY);
    }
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

  /** Without the trial-locked response. */
  TrialValues withoutMean() {
    return new TrialValues(centred(x), centred(y));
  }

  private static double[] centred(double[] values) {
    double[] mean = new double[2];
    for (int i = 0; i < values.length; i++) {
      mean[i % 2] += 2 * values[i] / values.length;
    }
    double[] centred = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      centred[i] = values[i] - mean[i % 2];
    }
    return centred;
  }
}
