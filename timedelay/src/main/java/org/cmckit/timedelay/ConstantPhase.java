package org.cmckit.timedelay;

/** Which of the two fits, with and without a constant phase, gives the delay. */
public enum ConstantPhase {
  /**
   * Keeps the constant phase only if it differs significantly from 0 and from pi, after Bortel and
   * Sovka (2005).
   */
  TEST,
  /** Holds the constant phase at 0 or pi, which is precise, but biased by any other true value. */
  NEVER,
  /** Always fits the constant phase, which is safe, but several times less precise. */
  ALWAYS,
  /**
   * Chooses as {@link #TEST} does. Where it keeps a phase whose p is above 0.001, the interval
   * spans those of both fits, since a phase that only chance made significant also moves its fit's
   * interval off the true delay.
   *
   * @since 0.3.0
   */
  HEDGE
}
