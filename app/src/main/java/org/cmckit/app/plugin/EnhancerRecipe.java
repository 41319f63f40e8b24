package org.cmckit.app.plugin;

import org.cmckit.enhancement.Enhancer;
import org.cmckit.enhancement.PeakSearch;
import org.cmckit.enhancement.SparseEnhancer;

/** Makes an enhancer from the settings that all the enhancers of a run share. */
@FunctionalInterface
public interface EnhancerRecipe {
  /** The shared settings. cmckit implements this, and may add to it. */
  interface Context {
    /** The band, the times and the transform. */
    PeakSearch search();

    /** The largest lag to try, in either direction. */
    double maxLagS();

    /** The run's seed. */
    long seed();

    /** The row-wise pipeline, with the chosen learner, coders and sizes. */
    SparseEnhancer sparse();
  }

  /** Makes the enhancer. */
  Enhancer create(Context context);
}
