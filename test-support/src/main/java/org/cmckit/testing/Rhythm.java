package org.cmckit.testing;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A 20 Hz rhythm of unit variance in two channels with white noise. */
public final class Rhythm {
  public static final int RATE_HZ = 250;
  private static final int SETTLING = 100;

  private Rhythm() {}

  /**
   * Trials x two channels x samples.
   *
   * @param lagSamples how much later it reaches the second channel
   * @param noise each channel's standard deviation
   */
  public static double[][][] simulate(
      long seed, int trials, int samples, int lagSamples, double... noise) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][][] values = new double[trials][2][samples];
    for (double[][] trial : values) {
      double[] rhythm = new double[samples + 2 * SETTLING];
      Arrays.setAll(
          rhythm,
          t ->
              t < 2
                  ? 0
                  : 1.577 * rhythm[t - 1] - 0.81 * rhythm[t - 2] + 0.288 * random.nextGaussian());
      Arrays.setAll(trial[0], t -> rhythm[SETTLING + t] + noise[0] * random.nextGaussian());
      Arrays.setAll(
          trial[1], t -> rhythm[SETTLING + t - lagSamples] + noise[1] * random.nextGaussian());
    }
    return values;
  }
}
