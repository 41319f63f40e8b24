package org.cmckit.timedelay;

import java.util.List;
import java.util.Optional;
import org.cmckit.core.Warning;

/**
 * What a {@link DelayEstimator} found.
 *
 * @param fit the delay to report
 * @param rivals other delays that fit nearly as well, best first
 * @param phaseFits both lines, from estimators that fit the phase
 * @param lagMap coherence by lag and frequency, from estimators that make one
 * @param warnings the caveats
 */
public record DelayEstimate(
    DelayFit fit,
    List<Rival> rivals,
    Optional<PhaseFits> phaseFits,
    Optional<LagMap> lagMap,
    List<Warning> warnings) {
  /** Copies the lists. */
  public DelayEstimate {
    rivals = List.copyOf(rivals);
    warnings = List.copyOf(warnings);
  }

  /**
   * Another peak of the objective.
   *
   * @param delayS where it lies
   * @param relativeHeight its height over the chosen peak's
   * @param oppositePolarity whether it needs one channel inverted, relative to the chosen peak
   */
  public record Rival(double delayS, double relativeHeight, boolean oppositePolarity) {}
}
