package org.cmckit.formats.internal.arrays;

import java.util.stream.IntStream;
import org.cmckit.formats.internal.NumericArray;
import org.cmckit.formats.internal.Samples;

/** Tells time from trials: neighbouring samples of EEG are alike, and neighbouring trials not. */
final class Smoothness {
  private static final int MOST_LINES = 32;
  private static final long MOST_VALUES = 1 << 21;
  private static final double CLEARLY_SMOOTHER = 0.5;

  private Smoothness() {}

  /** Of a matrix's two axes, the one along which the mean squared step is clearly less, or -1. */
  static int sampleAxis(NumericArray matrix, int first, int second) {
    int across = matrix.length(first) <= matrix.length(second) ? first : second;
    int along = first + second - across;
    long affordable = Math.max(2, Math.min(MOST_LINES, MOST_VALUES / matrix.length(along)));
    int count = (int) Math.min(matrix.length(across), affordable);
    return compare(matrix.slices(across, IntStream.range(0, count).toArray()), along, across);
  }

  /** The same for the first layer of a 3-D array along its third axis. */
  static int sampleAxis(NumericArray array, int first, int second, int third) {
    double[] layer = array.slices(third, new int[] {0})[0];
    return compare(Samples.split(layer, array.length(second)), first, second);
  }

  private static int compare(double[][] lines, int along, int across) {
    double alongSum = 0;
    double acrossSum = 0;
    for (int line = 1; line < lines.length; line++) {
      for (int k = 1; k < lines[line].length; k++) {
        double step = lines[line][k] - lines[line][k - 1];
        double between = lines[line][k] - lines[line - 1][k];
        if (Double.isFinite(step + between)) {
          alongSum += step * step;
          acrossSum += between * between;
        }
      }
    }
    if (alongSum < CLEARLY_SMOOTHER * acrossSum) {
      return along;
    }
    return acrossSum < CLEARLY_SMOOTHER * alongSum ? across : -1;
  }
}
