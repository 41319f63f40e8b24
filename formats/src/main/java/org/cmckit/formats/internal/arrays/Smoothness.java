package org.cmckit.formats.internal.arrays;

import java.util.stream.IntStream;
import org.cmckit.formats.internal.NumericArray;

/** Tells time from trials: neighbouring samples of EEG are alike, and neighbouring trials not. */
final class Smoothness {
  private static final int MOST_LINES = 32;
  private static final long MOST_VALUES = 1 << 21;
  private static final double CLEARLY_SMOOTHER = 0.5;

  private Smoothness() {}

  /** The axis of a matrix along which its mean squared step is clearly smaller, or -1. */
  static int sampleAxis(NumericArray matrix) {
    int across = matrix.length(0) <= matrix.length(1) ? 0 : 1;
    long affordable = Math.max(2, Math.min(MOST_LINES, MOST_VALUES / matrix.length(1 - across)));
    int count = (int) Math.min(matrix.length(across), affordable);
    double[][] lines = matrix.slices(across, IntStream.range(0, count).toArray());
    double alongSum = 0;
    double acrossSum = 0;
    for (int line = 1; line < lines.length; line++) {
      for (int k = 1; k < lines[line].length; k++) {
        double along = lines[line][k] - lines[line][k - 1];
        double between = lines[line][k] - lines[line - 1][k];
        if (Double.isFinite(along + between)) {
          alongSum += along * along;
          acrossSum += between * between;
        }
      }
    }
    if (alongSum < CLEARLY_SMOOTHER * acrossSum) {
      return 1 - across;
    }
    return acrossSum < CLEARLY_SMOOTHER * alongSum ? across : -1;
  }
}
