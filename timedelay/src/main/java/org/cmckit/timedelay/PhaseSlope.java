package org.cmckit.timedelay;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Trials;
import org.cmckit.core.spectral.Msc;

/**
 * The delay from the slope of the unwrapped phase, by least squares weighted by MSC / (1 - MSC).
 * Frequencies below the coherence limit are left out if three remain, since their random phases
 * derail unwrapping.
 *
 * <p>See equation 11 of Bortel and Sovka (2005), "On the use of the constant phase term in the
 * EEG-EMG time delay estimation", EMBEC'05.
 */
public final class PhaseSlope implements DelayEstimator {
  private final ConstantPhase constantPhase;

  private PhaseSlope(ConstantPhase constantPhase) {
    this.constantPhase = constantPhase;
  }

  /** Returns the estimator that keeps the constant phase only if it is significant. */
  public static PhaseSlope withDefaults() {
    return new PhaseSlope(ConstantPhase.TEST);
  }

  /**
   * Sets which fit gives the delay, that with a constant phase or that without; by default {@link
   * ConstantPhase#TEST}. Both fits are always made.
   */
  public PhaseSlope withConstantPhase(ConstantPhase rule) {
    return new PhaseSlope(rule);
  }

  /**
   * Estimates the delay from the slope of the phase, with and without a constant phase.
   *
   * @throws InvalidInputException for the causes in {@link DelayEstimator#estimate}, or if the band
   *     holds fewer than 3 frequencies, or the largest lag is half a segment or more
   */
  @Override
  public DelayEstimate estimate(Trials eeg, Trials emg, DelaySearch search) {
    BandPhases phases = coherent(BandPhases.aligned(eeg, emg, search), search.alpha());
    Correlogram correlogram = new Correlogram(phases, phases.precision, search);
    LineErrors errors = LineErrors.ofSquares(phases);
    double[] omega = phases.omega;
    double[] phase = unwrapped(phases);
    double centre = mean(phases, i -> omega[i]);
    double meanPhase = mean(phases, i -> phase[i]);

    double freeS =
        within(
            search,
            -mean(phases, i -> (omega[i] - centre) * phase[i])
                / mean(phases, i -> (omega[i] - centre) * (omega[i] - centre)));
    double constant = meanPhase + centre * freeS;
    DelayFit free =
        new DelayFit(
            freeS,
            LineErrors.interval(freeS, errors.delayWithConstant(), search),
            correlogram.curve(misfit(phases, phase, lag -> meanPhase + centre * lag)));

    long halfTurns = Math.round(constant / Math.PI);
    double heldConstant = halfTurns * Math.PI;
    double heldS =
        within(
            search,
            -mean(phases, i -> omega[i] * (phase[i] - heldConstant))
                / mean(phases, i -> omega[i] * omega[i]));
    DelayFit held =
        new DelayFit(
            heldS,
            LineErrors.interval(heldS, errors.delayAlone(), search),
            correlogram.curve(misfit(phases, phase, lag -> heldConstant)));

    PhaseFits.WithPhase tested =
        Conclusions.testPhase(free, constant, errors.constant(), constantPhase, search.alpha());
    PhaseFits fits = new PhaseFits(phases.points(), held, halfTurns % 2 != 0, Optional.of(tested));
    return Conclusions.hedged(
        Conclusions.draw(fits, phases.warnings(search), correlogram, search), constantPhase);
  }

  private static BandPhases coherent(BandPhases all, double alpha) {
    double limit = Msc.limit(all.segments, alpha);
    BandPhases above = all.only(i -> all.msc(i) > limit);
    return above.size() >= BandPhases.FEWEST ? above : all;
  }

  // Steps are taken from the slope of the alignment, so that a gap between frequencies is bridged.
  private static double[] unwrapped(BandPhases phases) {
    double alignS = phases.spectrum().segmentation().alignS();
    double[] phase = Arrays.copyOf(phases.phase, phases.size());
    for (int i = 1; i < phase.length; i++) {
      double expected = phase[i - 1] - (phases.omega[i] - phases.omega[i - 1]) * alignS;
      phase[i] = expected + BandPhases.wrap(phase[i] - expected);
    }
    return phase;
  }

  /** Minus the mean squared residual, so that higher is better, as for the other estimators. */
  private static DoubleUnaryOperator misfit(
      BandPhases phases, double[] phase, DoubleUnaryOperator constantAtLag) {
    return lag -> {
      double constant = constantAtLag.applyAsDouble(lag);
      return -mean(phases, i -> Math.pow(phase[i] + phases.omega[i] * lag - constant, 2));
    };
  }

  private static double mean(BandPhases phases, IntToDoubleFunction term) {
    double sum = 0;
    double weight = 0;
    for (int i = 0; i < phases.size(); i++) {
      sum += phases.precision[i] * term.applyAsDouble(i);
      weight += phases.precision[i];
    }
    return sum / weight;
  }

  private static double within(DelaySearch search, double delayS) {
    return Math.max(-search.maxLagS(), Math.min(search.maxLagS(), delayS));
  }
}
