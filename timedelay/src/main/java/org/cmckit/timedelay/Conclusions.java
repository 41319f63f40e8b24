package org.cmckit.timedelay;

import static org.cmckit.core.internal.Text.format;
import static org.cmckit.core.internal.Text.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.special.Erf;
import org.cmckit.core.Range;
import org.cmckit.core.Warning;

/** The steps that follow fitting: the phase test, the choice of fit, and the caveats. */
final class Conclusions {
  private static final double EDGE = 0.999;
  private static final double SURE_P = 0.001;

  private Conclusions() {}

  /** Tests the constant against the nearer of 0 and pi, which only means swapped electrodes. */
  static PhaseFits.WithPhase testPhase(
      DelayFit fit, double phaseRad, double standardError, ConstantPhase rule, double alpha) {
    double distance = Math.abs(Math.IEEEremainder(phaseRad, Math.PI));
    double p = distance == 0 ? 1 : Erf.erfc(distance / (standardError * Math.sqrt(2)));
    boolean chosen = rule == ConstantPhase.ALWAYS || (rule != ConstantPhase.NEVER && p <= alpha);
    return new PhaseFits.WithPhase(
        fit, BandPhases.wrap(phaseRad), standardError, p, p <= alpha, chosen);
  }

  /** Widens the interval of a phase that may be chance's, if that is the rule. */
  static DelayEstimate hedged(DelayEstimate found, ConstantPhase rule) {
    DelayFit fit = found.fit();
    return found
        .phaseFits()
        .filter(
            fits ->
                rule == ConstantPhase.HEDGE
                    && fits.withPhase()
                        .filter(free -> free.chosen() && free.p() > SURE_P)
                        .isPresent())
        .map(fits -> fits.withoutPhase().intervalS())
        .map(
            other ->
                new Range(
                    Math.min(other.low(), fit.intervalS().low()),
                    Math.max(other.high(), fit.intervalS().high())))
        .map(
            both ->
                new DelayEstimate(
                    new DelayFit(fit.delayS(), both, fit.objective()),
                    found.rivals(),
                    found.phaseFits(),
                    found.lagMap(),
                    found.warnings()))
        .orElse(found);
  }

  static DelayEstimate draw(
      PhaseFits fits, List<Warning> ofSpectrum, Correlogram correlogram, DelaySearch search) {
    Optional<PhaseFits.WithPhase> free = fits.withPhase().filter(PhaseFits.WithPhase::chosen);
    DelayFit fit = free.map(PhaseFits.WithPhase::fit).orElse(fits.withoutPhase());
    List<DelayEstimate.Rival> rivals = correlogram.rivals(fit.delayS(), free.isPresent());

    List<Warning> warnings = new ArrayList<>(ofSpectrum);
    // A delay beyond the search can leave a side peak inside it; the envelope gives that away.
    atEdge(fit.delayS(), search)
        .or(() -> atEdge(correlogram.envelopePeak(), search))
        .ifPresent(warnings::add);
    ambiguity(rivals).ifPresent(warnings::add);
    if (free.isEmpty() && fits.polaritySwapped()) {
      warnings.add(
          new Warning(
              "polarity-swapped",
              "The constant phase is near pi, so one channel was taken to have its polarity"
                  + " swapped. That does not change the delay."));
    }
    if (free.isEmpty() && fits.withPhase().filter(PhaseFits.WithPhase::significant).isPresent()) {
      warnings.add(
          new Warning(
              "constant-phase-ignored",
              "The constant phase differs from 0 and pi but was left out as asked, which biases"
                  + " the delay. Compare the fit with it."));
    }
    return new DelayEstimate(fit, rivals, Optional.of(fits), Optional.empty(), warnings);
  }

  static Optional<Warning> atEdge(double delayS, DelaySearch search) {
    if (Math.abs(delayS) < EDGE * search.maxLagS()) {
      return Optional.empty();
    }
    return Optional.of(
        new Warning(
            "lag-at-edge",
            format(
                "The best lag lies at the edge of the search, %s ms, so the delay may lie beyond"
                    + " it. Raise the largest lag, for example to %s s.",
                number(1000 * Math.copySign(search.maxLagS(), delayS)),
                number(2 * search.maxLagS()))));
  }

  static Optional<Warning> ambiguity(List<DelayEstimate.Rival> rivals) {
    if (rivals.isEmpty()) {
      return Optional.empty();
    }
    String listed =
        rivals.stream()
            .map(
                rival ->
                    format(
                        "%.1f ms (%.0f%% as high%s)",
                        1000 * rival.delayS(),
                        100 * rival.relativeHeight(),
                        rival.oppositePolarity() ? ", with opposite polarity" : ""))
            .collect(Collectors.joining(", "));
    return Optional.of(
        new Warning(
            "ambiguous-delay",
            "Other delays fit nearly as well: "
                + listed
                + ". The interval does not allow for them; only coupling over a wider band can"
                + " tell them apart."));
  }
}
