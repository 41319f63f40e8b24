package org.cmckit.app.coherence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cmckit.app.preprocess.Filters;
import org.cmckit.app.preprocess.Preprocessing;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.core.Warning;
import org.cmckit.core.filter.ZeroPhaseFilter;
import org.cmckit.core.internal.Text;
import org.cmckit.core.spectral.CoherenceSpectrum;
import org.cmckit.core.spectral.Segmentation;

/** Which frequencies of a spectrum the filters have suppressed. */
final class StopBands {
  private final List<ZeroPhaseFilter> filters;
  private final Segmentation layout;
  private final int[] band;

  StopBands(Settings settings, CoherenceSpectrum spectrum) {
    Filters byRole = Filters.of(settings);
    filters = new ArrayList<>();
    // Rectifying comes after the filters and refills their stop bands with the envelope.
    if (!settings.get(Preprocessing.RECTIFY_BOTH)) {
      filters.addAll(byRole.eeg());
    }
    if (!Preprocessing.rectifiesEmg(settings)) {
      filters.addAll(byRole.emg());
    }
    layout = spectrum.segmentation();
    band = layout.binsIn(settings.get(SharedOptions.BAND));
  }

  boolean contains(int bin) {
    return filters.stream().anyMatch(filter -> filter.stops(layout.frequencyHz(bin)));
  }

  /** How many of the band's frequencies lie in a stop band. */
  long countInBand() {
    return Arrays.stream(band).filter(this::contains).count();
  }

  Optional<Warning> warning() {
    if (countInBand() == 0) {
      return Optional.empty();
    }
    return Optional.of(
        new Warning(
            "stop-band",
            Text.format(
                "A filter's stop band covers %d of the band's %d frequencies. Filtering does not remove coherence there, but can distort its estimate; --check-filter shows how much.",
                countInBand(), band.length)));
  }
}
