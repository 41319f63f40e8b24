package org.cmckit.analysis.compare;

import java.util.stream.IntStream;
import org.cmckit.core.Range;
import org.cmckit.core.spectral.Segmentation;

/**
 * The frequencies that are estimated, from 0 Hz on, and those among them that are tested.
 *
 * @param first the index of the band's first
 * @param tested how many the band holds
 */
record Frequencies(double stepHz, int count, int first, int tested) {
  private static final double LEAST_TOP_HZ = 100;

  static Frequencies of(Segmentation layout, Range band) {
    int[] inBand = layout.binsIn(band);
    double stepHz = layout.frequencyHz(1);
    int wanted = 1 + (int) (Math.max(LEAST_TOP_HZ, 1.5 * band.high()) / stepHz);
    return new Frequencies(stepHz, Math.min(layout.bins(), wanted), inBand[0], inBand.length);
  }

  double[] hertz() {
    return IntStream.range(0, count).mapToDouble(bin -> bin * stepHz).toArray();
  }

  /** Of the band's frequency with this index. */
  double testedHz(int index) {
    return (first + index) * stepHz;
  }
}
