package org.cmckit.analysis.delay;

import java.util.Optional;
import org.cmckit.analysis.ArtefactPolicy;
import org.cmckit.analysis.Verdict;
import org.cmckit.analysis.detect.DetectResult;
import org.cmckit.analysis.internal.Caveats;
import org.cmckit.analysis.internal.pair.PairSettings;
import org.cmckit.analysis.internal.pair.TestedPair;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.analysis.preparation.Provenance;
import org.cmckit.analysis.spatial.VirtualChannel;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Progress;
import org.cmckit.core.Range;
import org.cmckit.core.Trials;
import org.cmckit.core.spectral.CoherenceSpectrum;
import org.cmckit.enhancement.Detector;
import org.cmckit.enhancement.MixFit;
import org.cmckit.timedelay.ConstantPhase;
import org.cmckit.timedelay.DelayEstimate;
import org.cmckit.timedelay.DelayEstimator;
import org.cmckit.timedelay.DelaySearch;
import org.cmckit.timedelay.GeneralisedCorrelation;
import org.cmckit.timedelay.Pathways;

/**
 * Estimates how much the EMG lags the EEG, if they are coupled at all. An estimator finds a best
 * delay in any two signals, so the detection test comes first; it also picks the pair from many
 * channels. Immutable.
 *
 * <p>The default is generalised correlation with the settings of {@link DelaySearch#withDefaults},
 * over all times (Bortel and Sovka 2005, "On the use of the constant phase term in the EEG-EMG time
 * delay estimation").
 */
public final class DelayAnalysis {
  private static final int FEWEST_PHASES = 5;

  private final DelayEstimator estimator;
  private final PairSettings pair;

  private DelayAnalysis(DelayEstimator estimator, PairSettings pair) {
    this.estimator = estimator;
    this.pair = pair;
  }

  /** Returns the analysis with the defaults that the class describes. */
  public static DelayAnalysis withDefaults() {
    return new DelayAnalysis(
        GeneralisedCorrelation.withDefaults().withConstantPhase(ConstantPhase.HEDGE),
        PairSettings.DEFAULTS);
  }

  /**
   * Sets the estimator of the delay; the default is {@link GeneralisedCorrelation} with {@link
   * ConstantPhase#HEDGE}.
   */
  public DelayAnalysis withEstimator(DelayEstimator value) {
    return new DelayAnalysis(value, pair);
  }

  /**
   * Sets the band, the largest lag, the segments, alpha and the seed, for the detection test and
   * the estimator alike.
   *
   * @throws InvalidInputException if the largest lag is above 1 s
   */
  public DelayAnalysis withSearch(DelaySearch value) {
    return new DelayAnalysis(estimator, pair.withSearch(value));
  }

  /** Restricts the test and the estimate to these times of each trial, in seconds. */
  public DelayAnalysis withSearchS(Range seconds) {
    return new DelayAnalysis(estimator, pair.withSearchS(seconds));
  }

  /**
   * Sets the number of the detection test's sign-flip surrogates; the default is 1999.
   *
   * @throws InvalidInputException if the count is not from 1 to 1,000,000, or does not fit in
   *     memory
   */
  public DelayAnalysis withSurrogates(int count) {
    return new DelayAnalysis(estimator, pair.withSurrogates(count));
  }

  /**
   * Analyses the {@link VirtualChannel} of all the channels, in place of the best pair. {@link
   * #run} then needs several channels on at least one side.
   */
  public DelayAnalysis withVirtualChannel() {
    return withVirtualChannel(MixFit.byAtoms());
  }

  /**
   * Analyses the mix of the channels as {@link #withVirtualChannel()} does, fitted in this way.
   *
   * @since 0.3.0
   */
  public DelayAnalysis withVirtualChannel(MixFit fit) {
    return new DelayAnalysis(estimator, pair.withMix(fit));
  }

  /**
   * Sets whether the detection test cuts a few long trials into segments; by default it does.
   *
   * @since 0.3.0
   */
  public DelayAnalysis withLongTrials(Detector.LongTrials value) {
    return new DelayAnalysis(estimator, pair.withLongTrials(value));
  }

  /**
   * Sets whether the estimate leaves out the artefacts that the verdict left out; by default it
   * does.
   *
   * @since 0.3.0
   */
  public DelayAnalysis withArtefacts(ArtefactPolicy policy) {
    return new DelayAnalysis(estimator, pair.withPolicy(policy));
  }

  /**
   * Sets who hears how far {@link #run} has come; by default nobody does.
   *
   * @since 0.3.0
   */
  public DelayAnalysis withProgress(Progress listener) {
    return new DelayAnalysis(estimator, pair.withProgress(listener));
  }

  /** Returns the estimator of the delay. */
  public DelayEstimator estimator() {
    return estimator;
  }

  /** Returns the band, the largest lag, the segments, alpha and the seed. */
  public DelaySearch search() {
    return pair.search();
  }

  /** Returns the detection test that the settings imply, with the times searched. */
  public Detector detector() {
    return pair.detector();
  }

  /**
   * Tests the trials for coupling and, if there is any, estimates its delay.
   *
   * @throws InvalidInputException if the settings do not suit the trials, such as a band above
   *     their Nyquist frequency or a segment that is longer than they are
   */
  public DelayResult run(PreparedTrials trials) {
    TestedPair tested = TestedPair.of(trials, pair, TestedPair.Span.BAND);
    DetectResult detection = tested.detection();
    Trials eeg = tested.signals().eeg();
    Trials emg = tested.signals().emg();
    pair.progress().report(0, 1, "delay");
    // Run even without coupling, so that settings it cannot use are refused on any data.
    Optional<DelayEstimate> reported =
        Optional.of(estimator.estimate(eeg, emg, tested.search()))
            .filter(unused -> detection.coupled() && !tested.removal().leavesNothing());

    CoherenceSpectrum spectrum = tested.search().welch().estimate(eeg, emg);
    Provenance made = trials.provenance();
    Optional<Pathways> pathways =
        reported
            .filter(
                unused ->
                    made.screening().isFull()
                        && !made.isBetweenMuscles()
                        && detection.verdict() == Verdict.COUPLED
                        && fitsPhases(spectrum))
            .map(unused -> Pathways.of(eeg, emg, tested.search()));

    Caveats caveats = new Caveats(made);
    pathways
        .flatMap(both -> both.doubtAbout(reported.orElseThrow().fit().delayS()))
        .ifPresent(caveats::add);
    reported.ifPresent(found -> caveats.addAll(found.warnings()));
    caveats.addAll(detection.warnings());
    caveats.add(tested.removal());
    return new DelayResult(this, tested.account(), reported, pathways, spectrum, caveats.toList());
  }

  /** An estimator in time may be used where the segments are too short for phases. */
  private boolean fitsPhases(CoherenceSpectrum spectrum) {
    return spectrum.definedBinsIn(search().band()).length >= FEWEST_PHASES
        && search().maxLagS() < spectrum.segmentation().segmentS() / 2;
  }
}
