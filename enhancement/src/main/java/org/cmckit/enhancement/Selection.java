package org.cmckit.enhancement;

/** What is tested for removal at each step. A removal stays if coherence at the peak rises. */
public enum Selection {
  /** One atom in all trials at once: Algorithm 1 of Du et al. */
  ROW_WISE,
  /** One atom in one trial: the earlier method of Xu et al. It cannot be applied to new trials. */
  PER_COEFFICIENT
}
