package org.cmckit.timedelay;

import java.util.List;
import java.util.Optional;

/**
 * Lines phase = constant - 2 pi f delay, fitted to the cross-spectrum conj(EEG) x EMG.
 *
 * @param points the phases that were fitted
 * @param withoutPhase the fit with the constant held at 0, or at pi if the polarity is swapped
 * @param polaritySwapped whether pi fitted better than 0
 * @param withPhase the fit with a free constant, if the estimator has one
 */
public record PhaseFits(
    List<Point> points,
    DelayFit withoutPhase,
    boolean polaritySwapped,
    Optional<WithPhase> withPhase) {
  /** Copies the list. */
  public PhaseFits {
    points = List.copyOf(points);
  }

  /** The spectrum at one frequency. The phase is from -pi to pi. */
  public record Point(double frequencyHz, double phaseRad, double msc) {}

  /**
   * The fit with a free constant.
   *
   * @param fit the delay
   * @param phaseRad the constant, from -pi to pi
   * @param standardErrorRad its standard error
   * @param p of the test against the nearer of 0 and pi
   * @param significant whether p is at most alpha
   * @param chosen whether this fit gives the estimate
   */
  public record WithPhase(
      DelayFit fit,
      double phaseRad,
      double standardErrorRad,
      double p,
      boolean significant,
      boolean chosen) {}
}
