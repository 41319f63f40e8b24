package org.cmckit.timedelay;

/** Which of the two fits, with and without a constant phase, gives the delay. */
public enum ConstantPhase {
  /** Bortel and Sovka's procedure: with it only if it differs significantly from 0 and from pi. */
  TEST,
  /** Always without: precise, but biased by any true constant phase. */
  NEVER,
  /** Always with: safe, but several times less precise. */
  ALWAYS
}
