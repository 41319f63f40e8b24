package org.cmckit.core.statistics;

import org.cmckit.core.spectral.Segmentation;

/** How the level that chance reaches is found when segments overlap. */
public enum LimitMethod {
  /** From {@link Segmentation#effectiveSegments}, which holds for any overlap and length. */
  WELCH,
  /** From {@link Segmentation#bortelSegments}. */
  BORTEL,
  /** A quantile, over all frequencies, of the MSC left after shifting the EMG far out of line. */
  TIME_SHIFT
}
