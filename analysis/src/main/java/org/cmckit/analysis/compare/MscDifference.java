package org.cmckit.analysis.compare;

/**
 * The coherence of both conditions, each corrected for its own bias. Without coupling a corrected
 * value may lie below zero. NaN where a channel has no power.
 *
 * @param lower the lower end of the interval of A minus B
 * @param upper its upper end
 */
public record MscDifference(double a, double b, double lower, double upper) {
  /** A minus B. */
  public double value() {
    return a - b;
  }
}
