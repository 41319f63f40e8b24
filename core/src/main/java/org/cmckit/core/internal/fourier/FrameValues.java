package org.cmckit.core.internal.fourier;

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

  /**
   * Writes real rows for each frequency, then imaginary rows, from this row on, with a column for
   * each subset of trials.
   */
  public void coherency(FrameValues y, TrialSubsets subsets, double[][] rows, int first) {
    int bins = real.length / trials;
    double[][] byRun = new double[subsets.runs()][4];
    double[] sums = new double[4];
    for (int row = 0, at = first; row < real.length; row += trials, at++) {
      for (int run = 0; run < byRun.length; run++) {
        sum(y, row + subsets.start(run), row + subsets.start(run + 1), byRun[run]);
      }
      for (int subset = 0; subset < subsets.count(); subset++) {
        subsets.add(subset, byRun, sums);
        double scale = inverseRoot(sums[2]) * inverseRoot(sums[3]);
        rows[at][subset] = scale * sums[0];
        rows[at + bins][subset] = scale * sums[1];
      }
    }
  }

  /** The two parts of the cross-spectrum, and the two powers. */
  private void sum(FrameValues y, int from, int to, double[] sums) {
    double re = 0;
    double im = 0;
    double powerX = 0;
    double powerY = 0;
    for (int i = from; i < to; i++) {
      re += real[i] * y.real[i] + imaginary[i] * y.imaginary[i];
      im += real[i] * y.imaginary[i] - imaginary[i] * y.real[i];
      powerX += real[i] * real[i] + imaginary[i] * imaginary[i];
      powerY += y.real[i] * y.real[i] + y.imaginary[i] * y.imaginary[i];
    }
    sums[0] = re;
    sums[1] = im;
    sums[2] = powerX;
    sums[3] = powerY;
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
