package org.cmckit.timedelay;

import java.util.Optional;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Trials;

/**
 * The maximum-likelihood delay: the D that maximises sum w cos(phase + D omega - constant) over the
 * band, with w = MSC / (1 - MSC). It needs no unwrapping and is finer than a sample.
 *
 * <p>See Bortel and Sovka (2005), "On the use of the constant phase term in the EEG-EMG time delay
 * estimation", EMBEC'05, after Knapp and Carter (1976), IEEE Transactions on Acoustics, Speech, and
 * Signal Processing 24, 320-327.
 */
public final class GeneralisedCorrelation implements DelayEstimator {
  private final ConstantPhase constantPhase;

  private GeneralisedCorrelation(ConstantPhase constantPhase) {
    this.constantPhase = constantPhase;
  }

  /** Returns the estimator that keeps the constant phase only if it is significant. */
  public static GeneralisedCorrelation withDefaults() {
    return new GeneralisedCorrelation(ConstantPhase.TEST);
  }

  /**
   * Sets which fit gives the delay, that with a constant phase or that without; by default {@link
   * ConstantPhase#TEST}. Both fits are always made.
   */
  public GeneralisedCorrelation withConstantPhase(ConstantPhase rule) {
    return new GeneralisedCorrelation(rule);
  }

  /**
   * Estimates the delay by generalised correlation, with and without a constant phase.
   *
   * @throws InvalidInputException for the causes in {@link DelayEstimator#estimate}, or if the band
   *     holds fewer than 3 frequencies, or the largest lag is half a segment or more
   */
  @Override
  public DelayEstimate estimate(Trials eeg, Trials emg, DelaySearch search) {
    BandPhases phases = BandPhases.aligned(eeg, emg, search);
    Correlogram correlogram = new Correlogram(phases, phases.precision, search);

    double freeS = correlogram.envelopePeak();
    double constant = correlogram.angle(freeS);
    LineErrors errors = LineErrors.ofCosines(phases, phases.precision, true, freeS, constant);
    DelayFit free =
        new DelayFit(
            freeS,
            LineErrors.interval(freeS, errors.delayWithConstant(), search),
            correlogram.envelopeCurve());

    DelayFit held = correlogram.fitWithoutPhase(true);
    PhaseFits fits =
        new PhaseFits(
            phases.points(),
            held,
            correlogram.real(held.delayS()) < 0,
            Optional.of(
                Conclusions.testPhase(
                    free, constant, errors.constant(), constantPhase, search.alpha())));
    return Conclusions.hedged(
        Conclusions.draw(fits, phases.warnings(search), correlogram, search), constantPhase);
  }
}
