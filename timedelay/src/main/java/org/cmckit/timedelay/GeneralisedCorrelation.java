package org.cmckit.timedelay;

import java.util.Optional;
import org.cmckit.core.Trials;

/**
 * The maximum-likelihood delay (Bortel and Sovka 2005, after Knapp and Carter): the D that
 * maximises sum w cos(phase + D omega - constant) over the band, with w = MSC / (1 - MSC). It needs
 * no unwrapping and is finer than a sample.
 */
public final class GeneralisedCorrelation implements DelayEstimator {
  private final ConstantPhase constantPhase;

  private GeneralisedCorrelation(ConstantPhase constantPhase) {
    this.constantPhase = constantPhase;
  }

  /** Keeps the constant phase only if it is significant. */
  public static GeneralisedCorrelation withDefaults() {
    return new GeneralisedCorrelation(ConstantPhase.TEST);
  }

  /** With another rule for choosing between the two fits, which are both always made. */
  public GeneralisedCorrelation withConstantPhase(ConstantPhase rule) {
    return new GeneralisedCorrelation(rule);
  }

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
    return Conclusions.draw(fits, phases.warnings(search), correlogram, search);
  }
}
