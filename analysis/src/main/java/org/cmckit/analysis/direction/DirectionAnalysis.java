package org.cmckit.analysis.direction;

import org.cmckit.analysis.delay.DelayAnalysis;
import org.cmckit.analysis.detect.DetectResult;
import org.cmckit.analysis.internal.Caveats;
import org.cmckit.analysis.internal.pair.TestedPair;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.analysis.spatial.VirtualChannel;
import org.cmckit.core.Range;
import org.cmckit.core.artefacts.Exclusions;
import org.cmckit.enhancement.Detector;
import org.cmckit.timedelay.DelaySearch;
import org.cmckit.timedelay.Directionality;
import org.cmckit.timedelay.GrangerCausality;

/**
 * Which signal leads, if they are coupled at all. The detection test comes first, as for a delay,
 * and picks the pair from many channels. Any hum or trial-locked response that it finds is taken
 * out, since either has a direction of its own.
 *
 * <p>Defaults: those of {@link DelaySearch}, over all times.
 */
public final class DirectionAnalysis {
  /** A delay has the same settings, and implies the same detection test. */
  private final DelayAnalysis settings;

  private final boolean mixes;
  private final GrangerCausality.Start start;

  private DirectionAnalysis(DelayAnalysis settings, boolean mixes, GrangerCausality.Start start) {
    this.start = start;
    this.settings = settings;
    this.mixes = mixes;
  }

  /** The default analysis. */
  public static DirectionAnalysis withDefaults() {
    return new DirectionAnalysis(
        DelayAnalysis.withDefaults(), false, GrangerCausality.Start.SYMMETRIC);
  }

  /** Sets the band, lags, segments, alpha and seed, for both tests alike. */
  public DirectionAnalysis withSearch(DelaySearch value) {
    return new DirectionAnalysis(settings.withSearch(value), mixes, start);
  }

  /** Uses only these times. */
  public DirectionAnalysis withSearchS(Range seconds) {
    return new DirectionAnalysis(settings.withSearchS(seconds), mixes, start);
  }

  /** Sets the number of the detection test's surrogates. */
  public DirectionAnalysis withSurrogates(int count) {
    return new DirectionAnalysis(settings.withSurrogates(count), mixes, start);
  }

  /** Analyses the {@link VirtualChannel} of all the channels, in place of the best pair. */
  public DirectionAnalysis withVirtualChannel() {
    return new DirectionAnalysis(settings, true, start);
  }

  /** Sets where the factorisation for Granger causality begins. */
  public DirectionAnalysis withGrangerStart(GrangerCausality.Start value) {
    return new DirectionAnalysis(settings, mixes, value);
  }

  /** The band, lags, segments, alpha and seed. */
  public DelaySearch search() {
    return settings.search();
  }

  /** Runs the analysis. */
  public DirectionResult run(PreparedTrials trials) {
    Detector detector = settings.detector();
    TestedPair pair = TestedPair.of(trials, detector, mixes);
    DetectResult detection = pair.detection();
    Exclusions artefacts = detection.assessment().exclusions();
    Directionality measures =
        Directionality.of(
            artefacts.clean(TestedPair.searched(pair.signals().eeg(), detector)),
            artefacts.clean(TestedPair.searched(pair.signals().emg(), detector)),
            search().withWelch(trials.provenance().adapt(search().welch())),
            start);
    Caveats caveats = new Caveats(trials.provenance());
    caveats.addAll(detection.warnings());
    caveats.addAll(measures.warnings());
    return new DirectionResult(this, detection, pair.virtual(), measures, caveats.toList());
  }
}
