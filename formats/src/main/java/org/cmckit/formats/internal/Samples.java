package org.cmckit.formats.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.cmckit.core.Recording;

/** Reshapes the slices of an array into channels x trials x samples. */
public final class Samples {
  private Samples() {}

  /** A source whose channels lie along an axis, and whose trials follow one another. */
  public static Recording.Source along(
      NumericArray array, int channelAxis, int trials, IntToDoubleFunction gain) {
    return wanted -> {
      double[][] slices = array.slices(channelAxis, wanted);
      double[][][] values = new double[wanted.length][][];
      for (int i = 0; i < values.length; i++) {
        values[i] = split(scale(slices[i], gain.applyAsDouble(wanted[i]), 0), trials);
        // Splitting copies, and a whole cap may not fit twice.
        slices[i] = new double[0];
      }
      return values;
    };
  }

  /** Trials that follow one another. */
  public static double[][] split(double[] values, int trials) {
    if (trials == 1) {
      return new double[][] {values};
    }
    int samples = values.length / trials;
    double[][] split = new double[trials][];
    Arrays.setAll(split, t -> Arrays.copyOfRange(values, t * samples, (t + 1) * samples));
    return split;
  }

  /** Trials that take turns, sample by sample. */
  public static double[][] deal(double[] values, int trials) {
    double[][] dealt = new double[trials][values.length / trials];
    for (int trial = 0; trial < trials; trial++) {
      double[] own = dealt[trial];
      for (int t = 0; t < own.length; t++) {
        own[t] = values[t * trials + trial];
      }
    }
    return dealt;
  }

  /** Calibrates the values in place. */
  public static double[] scale(double[] values, double gain, double offset) {
    if (gain != 1 || offset != 0) {
      for (int i = 0; i < values.length; i++) {
        values[i] = values[i] * gain + offset;
      }
    }
    return values;
  }
}
