package org.cmckit.analysis.delay;

import java.util.Optional;
import org.cmckit.analysis.detect.DetectResult;
import org.cmckit.analysis.internal.Caveats;
import org.cmckit.analysis.internal.pair.TestedPair;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.analysis.spatial.VirtualChannel;
import org.cmckit.core.Range;
import org.cmckit.core.Trials;
import org.cmckit.enhancement.Detector;
import org.cmckit.timedelay.DelayEstimate;
import org.cmckit.timedelay.DelayEstimator;
import org.cmckit.timedelay.DelaySearch;
import org.cmckit.timedelay.GeneralisedCorrelation;

/**
 * How much the EMG lags the EEG, if they are coupled at all. An estimator finds a best delay in any
 * two signals, so the detection test comes first; it also picks the pair from many channels.
 *
 * <p>Defaults: generalised correlation, with those of {@link DelaySearch}, over all times.
 */
public final class DelayAnalysis {
  private final DelayEstimator estimator;
  private final DelaySearch search;
  private final Optional<Range> searchS;
  private final Detector detector;
  private final boolean mixes;

  private DelayAnalysis(
      DelayEstimator estimator,
      DelaySearch search,
      Optional<Range> searchS,
      int surrogates,
      boolean mixes) {
    this.mixes = mixes;
    this.estimator = estimator;
    this.search = search;
    this.searchS = searchS;
    Detector overAllTimes =
        Detector.withDefaults()
            .withBand(search.band())
            .withMaxLagS(search.maxLagS())
            .withAlpha(search.alpha())
            .withSurrogates(surrogates)
            .withSeed(search.seed())
            .withSegmentS(search.welch().segmentS().orElse(Detector.withDefaults().segmentS()));
    detector = searchS.map(overAllTimes::withSearchS).orElse(overAllTimes);
  }

  /** The default analysis. */
  public static DelayAnalysis withDefaults() {
    return new DelayAnalysis(
        GeneralisedCorrelation.withDefaults(),
        DelaySearch.withDefaults(),
        Optional.empty(),
        Detector.withDefaults().surrogates(),
        false);
  }

  /** Sets the estimator. */
  public DelayAnalysis withEstimator(DelayEstimator value) {
    return new DelayAnalysis(value, search, searchS, detector.surrogates(), mixes);
  }

  /** Sets the band, lags, segments, alpha and seed, for the estimator and the test alike. */
  public DelayAnalysis withSearch(DelaySearch value) {
    return new DelayAnalysis(estimator, value, searchS, detector.surrogates(), mixes);
  }

  /** Uses only these times. */
  public DelayAnalysis withSearchS(Range seconds) {
    return new DelayAnalysis(estimator, search, Optional.of(seconds), detector.surrogates(), mixes);
  }

  /** Sets the number of the detection test's surrogates. */
  public DelayAnalysis withSurrogates(int count) {
    return new DelayAnalysis(estimator, search, searchS, count, mixes);
  }

  /** Analyses the {@link VirtualChannel} of all the channels, in place of the best pair. */
  public DelayAnalysis withVirtualChannel() {
    return new DelayAnalysis(estimator, search, searchS, detector.surrogates(), true);
  }

  /** The estimator. */
  public DelayEstimator estimator() {
    return estimator;
  }

  /** Its settings. */
  public DelaySearch search() {
    return search;
  }

  /** The detection test that they imply, with the times searched. */
  public Detector detector() {
    return detector;
  }

  /** Runs the analysis. */
  public DelayResult run(PreparedTrials trials) {
    TestedPair pair = TestedPair.of(trials, detector, mixes);
    DetectResult detection = pair.detection();
    Trials eeg = TestedPair.searched(pair.signals().eeg(), detector);
    Trials emg = TestedPair.searched(pair.signals().emg(), detector);
    DelaySearch adapted = search.withWelch(trials.provenance().adapt(search.welch()));
    // Run even without coupling, so that settings it cannot use are refused on any data.
    DelayEstimate estimate = estimator.estimate(eeg, emg, adapted);
    Optional<DelayEstimate> reported = Optional.of(estimate).filter(unused -> detection.coupled());

    Caveats caveats = new Caveats(trials.provenance());
    reported.ifPresent(found -> caveats.addAll(found.warnings()));
    caveats.addAll(detection.warnings());
    caveats.add(detection.assessment());
    return new DelayResult(
        this,
        trials.provenance(),
        detection,
        pair.virtual(),
        reported,
        adapted.welch().estimate(eeg, emg),
        caveats.toList());
  }
}
