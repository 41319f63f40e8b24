package org.cmckit.app.enhance;

import java.util.List;
import java.util.Optional;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.spectral.CoherenceMap;
import org.cmckit.enhancement.ChanceLevel;
import org.cmckit.enhancement.Detection;
import org.cmckit.enhancement.EnhancerModel;
import org.cmckit.enhancement.HeldOut;
import org.cmckit.enhancement.PeakSearch;
import org.cmckit.enhancement.Probe;

/**
 * All that {@code cmc enhance} computes.
 *
 * @param raw the trials at the working rate
 * @param test the second recording's trials, at that rate
 * @param limit the textbook limit, for one point chosen in advance
 */
public record EnhanceResult(
    SignalPair raw,
    Optional<SignalPair> test,
    PeakSearch search,
    Probe peak,
    double limit,
    Detection detection,
    List<Scored> enhancers) {

  private static final Range LEAST_MAPPED_HZ = new Range(4, 80);

  /**
   * One enhancer's signals and scores.
   *
   * @param sparse the segments after coding, for an enhancer that has that stage
   * @param test the second recording, enhanced
   */
  public record Scored(
      String name,
      EnhancerModel model,
      Optional<SignalPair> sparse,
      SignalPair enhanced,
      ChanceLevel chance,
      Optional<HeldOut> heldOut,
      Optional<SignalPair> test) {

    /** The coherence of these signals at this enhancer's probe. */
    public double msc(SignalPair signals) {
      return model.probe().msc(signals.eeg(), signals.emg());
    }
  }

  /** The coherence of these signals at the raw peak. */
  public double mscAtPeak(SignalPair signals) {
    return peak.msc(signals.eeg(), signals.emg());
  }

  /** The raw trials over the times that these enhanced signals cover. */
  public SignalPair rawLike(SignalPair enhanced) {
    int from =
        (int)
            Math.round(
                (enhanced.eeg().startTimeS() - raw.eeg().startTimeS())
                    * raw.eeg().samplingRateHz());
    int to = from + enhanced.eeg().sampleCount();
    return new SignalPair(raw.eeg().slice(from, to), raw.emg().slice(from, to));
  }

  /**
   * The time-frequency map of some stage's signals, over the band and its surroundings. Its frames
   * are those of the whole trial's map, so every stage's map holds the peak.
   */
  public CoherenceMap map(SignalPair signals) {
    double rate = raw.eeg().samplingRateHz();
    int offset = (int) Math.round((signals.eeg().startTimeS() - raw.eeg().startTimeS()) * rate);
    int skip = Math.floorMod(-offset, search.stft().hopSamples(rate));
    int end = signals.eeg().sampleCount();
    Range hertz =
        new Range(
            Math.min(LEAST_MAPPED_HZ.low(), search.band().low()),
            Math.min(rate / 2, Math.max(LEAST_MAPPED_HZ.high(), 1.25 * search.band().high())));
    return skip == 0
        ? search.stft().coherence(signals.eeg(), signals.emg(), hertz)
        : search
            .stft()
            .coherence(signals.eeg().slice(skip, end), signals.emg().slice(skip, end), hertz);
  }
}
