package org.cmckit.core.spectral;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Text;
import org.cmckit.core.internal.checks.Checks;

/** Equation 10 of Bortel and Sovka, pooled over several shifts to steady the quantile. */
final class TimeShiftLimit {
  private static final double VALUES_WANTED_ABOVE = 200;
  private static final int MOST_SHIFTS = 40;

  private TimeShiftLimit() {}

  static double of(Segmentation layout, Trials eeg, Trials emg, double alpha) {
    // Trials are paired with other trials; a recording is turned by two segment lengths or more.
    int step =
        layout.trials() > 1
            ? layout.perTrial() * layout.units().trialsToClear()
            : (2 * layout.length() - 1) / layout.hop() + 1;
    int available = layout.segments() / step - 1;
    if (available < 1) {
      throw Checks.invalid(
          "The time-shift limit needs a recording of about %s s or more. Use Welch's limit, or"
              + " shorten the segment.",
          Text.number(6 * layout.segmentS()));
    }
    double wanted = Math.ceil(VALUES_WANTED_ABOVE / (alpha * layout.bins()));
    int shifts = (int) Math.min(wanted, Math.min(available, MOST_SHIFTS));
    double[] values =
        IntStream.rangeClosed(1, shifts)
            .map(i -> step * (int) ((available + 1L) * i / (shifts + 1)))
            .mapToObj(layout.spectra().sumsByRotation(eeg, emg))
            .map(sums -> new CoherenceSpectrum(layout, sums))
            .flatMapToDouble(TimeShiftLimit::interiorMsc)
            .toArray();
    if (alpha * (values.length + 1) < 1) {
      throw Checks.invalid(
          "Shifting gives %d values, too few for a quantile at alpha %s. Use Welch's limit.",
          values.length, Text.number(alpha));
    }
    return new Percentile().evaluate(values, 100 * (1 - alpha));
  }

  private static DoubleStream interiorMsc(CoherenceSpectrum spectrum) {
    return IntStream.range(0, spectrum.segmentation().bins())
        .filter(spectrum.segmentation()::isInterior)
        .mapToDouble(spectrum::msc)
        .filter(Double::isFinite);
  }
}
