package org.cmckit.analysis.internal;

import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.fourier.SegmentGrid;
import org.cmckit.core.internal.fourier.Tapers;
import org.cmckit.core.internal.inference.Units;
import org.cmckit.core.spectral.Msc;
import org.cmckit.core.spectral.SharedLoudness;
import org.cmckit.core.spectral.Welch;
import org.cmckit.core.spectral.Window;

/** The limit for coherence across trials at one time and frequency that were chosen in advance. */
public final class PointLimit {
  private PointLimit() {}

  /** For a Hann window of this many samples. It allows for overlap and for shared loudness. */
  public static double of(SignalPair pair, int windowSamples, Range band, double alpha) {
    Trials eeg = pair.eeg();
    double trials =
        Units.of(eeg, pair.emg())
            .effectiveCount(
                SegmentGrid.frame(eeg.trialCount(), 0, windowSamples),
                Tapers.of(Window.hann().weights(windowSamples)));
    double inflation;
    try {
      inflation =
          SharedLoudness.inflation(
              Welch.withDefaults().withOverlap(0).estimate(eeg, pair.emg()), eeg, pair.emg(), band);
    } catch (InvalidInputException bandBetweenBins) {
      inflation = 1;
    }
    return Msc.limit(SharedLoudness.segmentsLeft(trials, inflation), alpha);
  }
}
