package org.cmckit.analysis.coherence;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cmckit.analysis.Assessment;
import org.cmckit.analysis.internal.Caveats;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.analysis.preparation.Preprocessing;
import org.cmckit.analysis.preparation.Provenance;
import org.cmckit.analysis.spatial.VirtualChannel;
import org.cmckit.core.Range;
import org.cmckit.core.Trials;
import org.cmckit.core.Warning;
import org.cmckit.core.internal.Text;
import org.cmckit.core.internal.checks.Checks;
import org.cmckit.core.spectral.ChannelScan;
import org.cmckit.core.spectral.CoherenceSpectrum;
import org.cmckit.core.spectral.CumulantDensity;
import org.cmckit.core.spectral.OverTime;
import org.cmckit.core.spectral.PhaseSpectra;
import org.cmckit.core.spectral.Segmentation;
import org.cmckit.core.spectral.Surrogates;
import org.cmckit.core.spectral.Welch;
import org.cmckit.core.statistics.CoherenceAnalysis;
import org.cmckit.core.statistics.CoherenceResult;
import org.cmckit.core.statistics.LimitMethod;
import org.cmckit.enhancement.Detector;

/**
 * The coherence spectrum with its statistics, without any predictors that the trials have. A {@link
 * ChannelScan} gives the p for the band and, of several pairs, the one to analyse. If both sides
 * are the same muscles, each is paired with every other.
 *
 * <p>Defaults: Welch's, 14-36 Hz, an alpha of 0.05, 95% intervals, and 1999 surrogates.
 */
public final class SpectrumAnalysis {
  private static final double ABOVE_BRAIN_AND_MAINS_HZ = 65;

  // Set only on a fresh copy, before it is returned.
  private Welch welch = Welch.withDefaults();
  private Range band = new Range(14, 36);
  private double alpha = 0.05;
  private double level = 0.95;
  private LimitMethod limitMethod = LimitMethod.WELCH;
  private int surrogates = 1999;
  private long seed = 1;
  private boolean mixes;
  private boolean phaseMeasures;
  private boolean cumulant;
  private Optional<OverTime> overTime = Optional.empty();

  private SpectrumAnalysis() {}

  /** The default analysis. */
  public static SpectrumAnalysis withDefaults() {
    return new SpectrumAnalysis();
  }

  /** Sets the segments and the window. The trials say whether their mean was removed. */
  public SpectrumAnalysis withWelch(Welch value) {
    return copy(a -> a.welch = value);
  }

  /** Sets the frequencies in which the peak is sought. */
  public SpectrumAnalysis withBand(Range hertz) {
    return copy(a -> a.band = hertz);
  }

  /** Sets the false-positive rate of the limits and of the verdict. */
  public SpectrumAnalysis withAlpha(double probability) {
    return copy(a -> a.alpha = probability);
  }

  /** Sets the confidence level of intervals. */
  public SpectrumAnalysis withLevel(double confidence) {
    return copy(a -> a.level = confidence);
  }

  /** Sets how the limit allows for overlap. */
  public SpectrumAnalysis withLimitMethod(LimitMethod method) {
    return copy(a -> a.limitMethod = method);
  }

  /** Sets the number of surrogates behind p. */
  public SpectrumAnalysis withSurrogates(int count) {
    return copy(a -> a.surrogates = count);
  }

  /** Sets their seed. */
  public SpectrumAnalysis withSeed(long value) {
    return copy(a -> a.seed = value);
  }

  /** Analyses the {@link VirtualChannel} of all the channels, in place of the best one. */
  public SpectrumAnalysis withVirtualChannel() {
    return copy(a -> a.mixes = true);
  }

  /** Adds the imaginary coherence, PLV, PPC and wPLI, with their limits. */
  public SpectrumAnalysis withPhaseMeasures() {
    return copy(a -> a.phaseMeasures = true);
  }

  /** Adds the cumulant density. */
  public SpectrumAnalysis withCumulant() {
    return copy(a -> a.cumulant = true);
  }

  /** Adds a time-frequency map, whose frequencies are widened to hold the band. */
  public SpectrumAnalysis withOverTime(OverTime map) {
    return copy(a -> a.overTime = Optional.of(map));
  }

  /** The segments and the window. */
  public Welch welch() {
    return welch;
  }

  /** The frequencies in which the peak is sought. */
  public Range band() {
    return band;
  }

  /** The false-positive rate. */
  public double alpha() {
    return alpha;
  }

  /** The confidence level of intervals. */
  public double level() {
    return level;
  }

  /** How the limit allows for overlap. */
  public LimitMethod limitMethod() {
    return limitMethod;
  }

  /** The number of surrogates behind p. */
  public int surrogates() {
    return surrogates;
  }

  /** Their seed. */
  public long seed() {
    return seed;
  }

  /** Runs the analysis. */
  public SpectrumResult run(PreparedTrials given) {
    if (mixes && (given.predictors().isPresent() || Strongest.isAmongMuscles(given))) {
      throw Checks.invalid(
          "A mix is fitted to the plain coherence of two sides. Name both, and leave out Preparation.withPredictors.");
    }
    Optional<VirtualChannel> virtual =
        mixes ? Optional.of(VirtualChannel.of(given, detector())) : Optional.empty();
    PreparedTrials trials = virtual.map(VirtualChannel::trials).orElse(given);
    Provenance provenance = given.provenance();
    Welch adapted = adapt(trials);
    ChannelScan scan = scan().withWelch(adapted);
    Strongest best = Strongest.of(trials, scan);
    Trials eeg = best.finding().pair().eeg();
    Trials emg = best.finding().pair().emg();
    Trials x = trials.alongRuns(eeg, adapted);
    Trials y = trials.alongRuns(emg, adapted);
    Welch sliding =
        trials
            .predictors()
            .map(z -> adapted.withPredictors(trials.alongRuns(z, adapted)))
            .orElse(adapted);
    CoherenceResult coherence = statistics().withWelch(sliding).analyse(x, y);

    Assessment assessment =
        virtual.isPresent()
            ? virtual.get().detection().assessment()
            : Assessment.of(
                best.finding(),
                band,
                alpha,
                seed,
                excluded -> Strongest.of(trials, scan.withExclusions(excluded)).finding());

    Caveats caveats = new Caveats(provenance);
    caveats.addAll(best.warnings());
    caveats.addAll(coherence.warnings());
    virtual.ifPresent(mix -> caveats.addAll(mix.detection().warnings()));
    caveats.add(assessment);
    stopBand(provenance.preprocessing(), coherence.spectrum().segmentation())
        .ifPresent(caveats::add);
    if (!Strongest.isAmongMuscles(trials)) {
      oneSideRectified(provenance.preprocessing(), coherence.spectrum()).ifPresent(caveats::add);
    }
    Surrogates flips = new Surrogates(surrogates, seed);
    SpectrumResult.Measures measures =
        new SpectrumResult.Measures(
            best.matrix().isPresent()
                ? adapted.estimatePairs(trials.eeg(), trials.emg())
                : List.of(),
            best.matrix()
                .map(matrix -> PairAssessments.of(trials, scan, matrix, band, alpha))
                .orElse(Map.of()),
            phaseMeasures
                ? Optional.of(PhaseSpectra.of(x, y, sliding, alpha, flips))
                : Optional.empty(),
            cumulant ? Optional.of(CumulantDensity.of(x, y, sliding, alpha)) : Optional.empty(),
            overTime.map(
                map -> holdingBand(map, eeg.samplingRateHz()).map(eeg, emg, adapted, flips)));
    return new SpectrumResult(
        this, provenance, best, virtual, coherence, measures, assessment, caveats.toList());
  }

  /** Welch's settings for these trials. */
  Welch adapt(PreparedTrials trials) {
    Welch adapted = trials.provenance().adapt(welch);
    return trials.predictors().map(adapted::withPredictors).orElse(adapted);
  }

  private OverTime holdingBand(OverTime map, double samplingRateHz) {
    Range own = map.frequencies();
    double low = Math.min(own.low(), Math.max(1, Math.floor(band.low())));
    return map.withFrequencies(
        new Range(
            low,
            Math.max(low, Math.min(Math.max(own.high(), band.high()), samplingRateHz / 2 - 1))));
  }

  private CoherenceAnalysis statistics() {
    return CoherenceAnalysis.withDefaults()
        .withBand(band)
        .withAlpha(alpha)
        .withLevel(level)
        .withLimitMethod(limitMethod);
  }

  private Detector detector() {
    return Detector.withDefaults()
        .withBand(band)
        .withAlpha(alpha)
        .withSurrogates(surrogates)
        .withSeed(seed);
  }

  private ChannelScan scan() {
    return ChannelScan.withDefaults().withBand(band).withSurrogates(surrogates).withSeed(seed);
  }

  private Optional<Warning> stopBand(Preprocessing steps, Segmentation layout) {
    int[] bins = layout.binsIn(band);
    long stopped = Arrays.stream(bins).filter(bin -> steps.stops(layout.frequencyHz(bin))).count();
    if (stopped == 0) {
      return Optional.empty();
    }
    return Optional.of(
        new Warning(
            "stop-band",
            Text.format(
                "A filter's stop band covers %d of the band's %d frequencies. Filtering does not remove coherence there, but can distort its estimate; SpectrumResult.checkFilters shows how much.",
                stopped, bins.length)));
  }

  private static Optional<Warning> oneSideRectified(
      Preprocessing steps, CoherenceSpectrum spectrum) {
    if (steps.rectified() != Preprocessing.Rectified.EMG || !eegLooksLikeMuscle(spectrum)) {
      return Optional.empty();
    }
    return Optional.of(
        new Warning(
            "one-side-rectified",
            "Only the Preparation.withEmg channel is rectified, but most of the Preparation.withEeg channel's power lies above 65 Hz, as a muscle's does. For EMG-EMG coherence use Preprocessing.withRectified(BOTH)."));
  }

  private static boolean eegLooksLikeMuscle(CoherenceSpectrum spectrum) {
    double[] power = spectrum.eegPower();
    double fast =
        IntStream.range(0, power.length)
            .filter(bin -> spectrum.segmentation().frequencyHz(bin) > ABOVE_BRAIN_AND_MAINS_HZ)
            .mapToDouble(bin -> power[bin])
            .sum();
    return fast > Arrays.stream(power).sum() / 2;
  }

  private SpectrumAnalysis copy(Consumer<SpectrumAnalysis> change) {
    SpectrumAnalysis copy = new SpectrumAnalysis();
    copy.welch = welch;
    copy.band = band;
    copy.alpha = alpha;
    copy.level = level;
    copy.limitMethod = limitMethod;
    copy.surrogates = surrogates;
    copy.seed = seed;
    copy.mixes = mixes;
    copy.phaseMeasures = phaseMeasures;
    copy.cumulant = cumulant;
    copy.overTime = overTime;
    change.accept(copy);
    // Making the parts checks the new value.
    copy.statistics();
    copy.scan();
    return copy;
  }
}
