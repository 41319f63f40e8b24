package org.cmckit.analysis.compare;

/** One of the two conditions. Every difference is A minus B. */
public enum Condition {
  /** The first. */
  A,
  /** The second. */
  B
}
