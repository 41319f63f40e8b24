package org.cmckit.timedelay;

import java.util.Optional;
import java.util.stream.IntStream;
import org.cmckit.core.Range;
import org.cmckit.core.spectral.CoherenceSpectrum;
import org.cmckit.core.spectral.Msc;
import org.cmckit.core.spectral.Segmentation;

/**
 * Bortel and Sovka's rule for when to estimate a delay: MSC exceeds 1.3 times its limit somewhere
 * in 14-35 Hz. It does not allow for the number of frequencies, so uncoupled signals often pass.
 *
 * @param peakMsc the largest MSC in 14-35 Hz
 * @param threshold 1.3 times the limit
 */
public record PeakRule(double peakMsc, double threshold) {
  private static final Range BAND = new Range(14, 35);
  private static final double MARGIN = 1.3;

  /** Applies the rule; empty if the spectrum has nothing in 14-35 Hz. */
  public static Optional<PeakRule> of(CoherenceSpectrum spectrum, double alpha) {
    Segmentation layout = spectrum.segmentation();
    double threshold = MARGIN * Msc.limit(layout.effectiveSegments(), alpha);
    return IntStream.range(0, layout.bins())
        .filter(bin -> layout.isInterior(bin) && BAND.contains(layout.frequencyHz(bin)))
        .mapToObj(spectrum::msc)
        .filter(Double::isFinite)
        .max(Double::compare)
        .map(peak -> new PeakRule(peak, threshold));
  }

  /** Whether the rule calls the signals coupled. */
  public boolean passed() {
    return peakMsc > threshold;
  }
}
