package org.cmckit.core.spectral;

import org.cmckit.core.Trials;
import org.cmckit.core.internal.Fft;

/** One thread's buffers for transforming segments: mean removed, tapered. */
final class SegmentTransform {
  /** Power this far below the signal's level, 240 dB, is rounding error. */
  private static final double ROUNDING = 1e-24;

  final double[] real;
  final double[] imaginary;

  private final Fft fft;
  private final double[] weights;
  private final double[] buffer;
  private double energy;

  SegmentTransform(Fft fft, double[] weights) {
    this.fft = fft;
    this.weights = weights;
    this.buffer = new double[weights.length];
    this.real = new double[fft.bins()];
    this.imaginary = new double[fft.bins()];
  }

  void load(Trials signals, int trial, int channel, int start) {
    signals.copyTo(trial, channel, start, buffer, 0, buffer.length);
    double sum = 0;
    for (double value : buffer) {
      sum += value;
      energy += value * value;
    }
    double mean = sum / buffer.length;
    for (int t = 0; t < buffer.length; t++) {
      buffer[t] = (buffer[t] - mean) * weights[t];
    }
    fft.forward(buffer, real, imaginary);
  }

  double power(int bin) {
    return real[bin] * real[bin] + imaginary[bin] * imaginary[bin];
  }

  /** The summed power, over the segments loaded so far, below which a frequency has none. */
  double powerFloor() {
    return ROUNDING * energy;
  }
}
