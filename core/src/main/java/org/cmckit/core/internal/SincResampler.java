package org.cmckit.core.internal;

import java.util.Arrays;

/**
 * Evaluates a sampled signal on another even grid, through a Kaiser-windowed sinc centred on each
 * new sample. Flat to 0.4 of the lower rate, and about 80 dB down from 0.5 of it.
 */
public final class SincResampler {
  private static final double CUTOFF_CYCLES = 0.45;
  private static final double HALF_WIDTH_PERIODS = 26;
  private static final double KAISER_BETA = 8;
  private static final double PHASES_PER_PERIOD = 512;
  private static final double SLOPE_PERIODS = 3;
  private static final double ROUNDING = 1e-6;

  private final double step;
  private final double period;
  private final int reach;
  private final double[][] weightsByPhase;

  /** Prepares the filter for a pair of rates. */
  public SincResampler(double fromHz, double toHz) {
    step = fromHz / toHz;
    period = Math.max(1, step);
    reach = (int) Math.ceil(HALF_WIDTH_PERIODS * period);
    int phases = phaseCount(step, (int) Math.ceil(PHASES_PER_PERIOD / period));
    weightsByPhase = new double[phases + 1][];
    Arrays.setAll(weightsByPhase, phase -> weights((double) phase / phases));
  }

  /** The signal at {@code count} new samples, of which the first lies at this old position. */
  public double[] apply(double[] signal, double firstPosition, int count) {
    double[] result = new double[count];
    double[] window = new double[2 * reach + 1];
    int last = signal.length - 1;
    double firstSlope = inwardSlope(signal, 0, 1);
    double lastSlope = inwardSlope(signal, last, -1);
    int phases = weightsByPhase.length - 1;
    for (int i = 0; i < count; i++) {
      double position = firstPosition + i * step;
      int centre = (int) Math.floor(position + ROUNDING / phases);
      double[] source = signal;
      int from = centre - reach;
      if (from < 0 || centre + reach > last) {
        for (int k = 0; k < window.length; k++) {
          window[k] = extended(signal, from + k, firstSlope, lastSlope);
        }
        source = window;
        from = 0;
      }
      double place = (position - centre) * phases;
      int phase = (int) (place + ROUNDING);
      double value = dot(weightsByPhase[phase], source, from);
      if (place - phase > ROUNDING && phase < phases) {
        value += (place - phase) * (dot(weightsByPhase[phase + 1], source, from) - value);
      }
      result[i] = value;
    }
    return result;
  }

  /** A simple ratio visits few phases, and each is then exact. Others are interpolated. */
  private static int phaseCount(double step, int fineEnough) {
    for (int phases = 1; phases < fineEnough; phases++) {
      if (Math.abs(step * phases - Math.rint(step * phases)) < 1e-12 * step * phases) {
        return phases * ((fineEnough + phases - 1) / phases);
      }
    }
    return fineEnough;
  }

  private double[] weights(double fraction) {
    double[] weights = new double[2 * reach + 1];
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      double periods = (k - reach - fraction) / period;
      double edge = periods / HALF_WIDTH_PERIODS;
      if (Math.abs(edge) < 1) {
        double angle = 2 * Math.PI * CUTOFF_CYCLES * periods;
        double sinc = angle == 0 ? 1 : Math.sin(angle) / angle;
        weights[k] = sinc * besselI0(KAISER_BETA * Math.sqrt(1 - edge * edge));
        sum += weights[k];
      }
    }
    for (int k = 0; k < weights.length; k++) {
      weights[k] /= sum;
    }
    return weights;
  }

  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }

  /** Sums about the central value, so that a flat signal stays exactly flat. */
  private double dot(double[] weights, double[] signal, int from) {
    double centre = signal[from + reach];
    double even = 0;
    double odd = 0;
    for (int k = 1; k < weights.length; k += 2) {
      odd += weights[k] * (signal[from + k] - centre);
      even += weights[k + 1] * (signal[from + k + 1] - centre);
    }
    return centre + weights[0] * (signal[from] - centre) + even + odd;
  }

  /**
   * Mirrors the signal at its ends but lets the local trend run on. A plain mirror would put a kink
   * in slow waves; a point reflection would turn fast noise in the end sample into a step.
   */
  private static double extended(double[] signal, int index, double firstSlope, double lastSlope) {
    int last = signal.length - 1;
    double trend = 0;
    while (last > 0 && (index < 0 || index > last)) {
      trend -= index < 0 ? 2 * firstSlope * -index : 2 * lastSlope * (index - last);
      index = index < 0 ? -index : 2 * last - index;
    }
    return signal[last == 0 ? 0 : index] + trend;
  }

  private double inwardSlope(double[] signal, int end, int direction) {
    int count = (int) Math.min(signal.length, Math.ceil(SLOPE_PERIODS * period));
    double product = 0;
    double square = 0;
    for (int k = 0; k < count; k++) {
      double offset = k - (count - 1) / 2.0;
      product += offset * (signal[end + direction * k] - signal[end]);
      square += offset * offset;
    }
    return square == 0 ? 0 : product / square;
  }
}
