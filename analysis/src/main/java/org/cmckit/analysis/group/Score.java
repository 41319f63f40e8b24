package org.cmckit.analysis.group;

import org.cmckit.analysis.enhance.EnhancerScores;
import org.cmckit.enhancement.HeldOut;

/** The values of coherence by which an enhancer is compared across subjects. */
public enum Score {
  /** The raw peak, in sample. */
  ORIGINAL,
  /** After coding and before selection, in sample. */
  SPARSE,
  /** Enhanced, in sample. */
  ENHANCED,
  /** The mean of the chance level. */
  CHANCE_MEAN,
  /** Its 95th percentile. */
  CHANCE_Q95,
  /** Raw, on held-out trials. */
  HELD_OUT_ORIGINAL,
  /** Enhanced, on held-out trials. */
  HELD_OUT_ENHANCED;

  boolean isHeldOut() {
    return this == HELD_OUT_ORIGINAL || this == HELD_OUT_ENHANCED;
  }

  /** This score of an enhancer; NaN if it has none. */
  double of(EnhancerScores scores) {
    return switch (this) {
      case ORIGINAL -> scores.originalMsc();
      case SPARSE -> scores.codedMsc().orElse(Double.NaN);
      case ENHANCED -> scores.enhancedMsc();
      case CHANCE_MEAN -> scores.chance().mean();
      case CHANCE_Q95 -> scores.chance().q95();
      case HELD_OUT_ORIGINAL -> scores.heldOut().map(HeldOut::original).orElse(Double.NaN);
      case HELD_OUT_ENHANCED -> scores.heldOut().map(HeldOut::enhanced).orElse(Double.NaN);
    };
  }
}
