package org.cmckit.core.internal.fourier;

import java.util.List;

/**
 * One frame of {@link FoldedFrames}: a row of trials for each frequency, scaled to a power of 1. A
 * frequency without power is 0.
 */
public final class FrameValues {
  private final int trials;
  private final double[] real;
  private final double[] imaginary;

  /** Takes the arrays over. */
  FrameValues(int trials, double[] real, double[] imaginary) {
    this.trials = trials;
    this.real = real;
    this.imaginary = imaginary;
    for (int row = 0; row < real.length; row += trials) {
      normalise(row);
    }
  }

  /** Real rows for each frequency, then imaginary rows, with a column for each subset of trials. */
  public double[] coherency(FrameValues y, List<int[]> subsets) {
    int half = real.length / trials * subsets.size();
    double[] coherency = new double[2 * half];
    for (int at = 0; at < half; at++) {
      int row = at / subsets.size() * trials;
      double re = 0;
      double im = 0;
      double powerX = 0;
      double powerY = 0;
      for (int trial : subsets.get(at % subsets.size())) {
        double a = real[row + trial];
        double b = imaginary[row + trial];
        double c = y.real[row + trial];
        double d = y.imaginary[row + trial];
        re += a * c + b * d;
        im += a * d - b * c;
        powerX += a * a + b * b;
        powerY += c * c + d * d;
      }
      double scale = inverseRoot(powerX) * inverseRoot(powerY);
      coherency[at] = scale * re;
      coherency[half + at] = scale * im;
    }
    return coherency;
  }

  /** Writes each trial's share of the coherency of all, in such rows, from this place on. */
  public void shares(FrameValues y, double[] rows, int at) {
    for (int i = 0; i < real.length; i++) {
      rows[at + i] = real[i] * y.real[i] + imaginary[i] * y.imaginary[i];
      rows[at + real.length + i] = real[i] * y.imaginary[i] - imaginary[i] * y.real[i];
    }
  }

  private void normalise(int row) {
    double power = 0;
    for (int i = row; i < row + trials; i++) {
      power += real[i] * real[i] + imaginary[i] * imaginary[i];
    }
    double scale = inverseRoot(power);
    for (int i = row; i < row + trials; i++) {
      real[i] *= scale;
      imaginary[i] *= scale;
    }
  }

  private static double inverseRoot(double power) {
    return power > 0 ? 1 / Math.sqrt(power) : 0;
  }
}
