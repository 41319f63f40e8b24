package org.cmckit.analysis.compare;

/** Which trials of the two conditions belong together. Those without a partner are still used. */
public enum Pairing {
  /** None do. */
  NONE,
  /** Both were cut from one recording, and trials with the same time zero are parts of one. */
  BY_TIME,
  /** Trials of the same number do, counted before any was dropped. */
  BY_NUMBER
}
