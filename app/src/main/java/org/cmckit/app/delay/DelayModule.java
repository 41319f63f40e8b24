package org.cmckit.app.delay;

import org.cmckit.app.plugin.CmcModule;
import org.cmckit.app.plugin.Factory;
import org.cmckit.timedelay.ConstantPhase;
import org.cmckit.timedelay.CrossCorrelation;
import org.cmckit.timedelay.DelayEstimator;
import org.cmckit.timedelay.GeneralisedCorrelation;
import org.cmckit.timedelay.LaggedCoherence;
import org.cmckit.timedelay.PhaseSlope;

/** Offers the built-in delay estimators. */
public final class DelayModule extends CmcModule {
  static final String DEFAULT = "generalised-correlation";

  /** The settings of the estimators that fit the phase. */
  record PhaseSettings(ConstantPhase constantPhase) {}

  /** The settings of lagged coherence; the window's length is in seconds. */
  record LaggedSettings(double window, int resamples) {}

  /** For the service loader. */
  public DelayModule() {}

  @Override
  protected void configure() {
    PhaseSettings tested = new PhaseSettings(ConstantPhase.TEST);
    offer(
        DelayEstimator.class,
        DEFAULT,
        Factory.of(
            tested,
            s -> GeneralisedCorrelation.withDefaults().withConstantPhase(s.constantPhase())));
    offer(
        DelayEstimator.class,
        "phase-slope",
        Factory.of(tested, s -> PhaseSlope.withDefaults().withConstantPhase(s.constantPhase())));
    offer(DelayEstimator.class, "cross-correlation", Factory.of(CrossCorrelation::withDefaults));
    offer(
        DelayEstimator.class,
        "lagged-coherence",
        Factory.of(
            new LaggedSettings(0.125, 1000),
            s ->
                LaggedCoherence.withDefaults()
                    .withWindowS(s.window())
                    .withResamples(s.resamples())));
  }
}
