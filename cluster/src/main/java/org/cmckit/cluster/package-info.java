/** Runs the jobs of a study on Spark. Not public API. */
@NullMarked
package org.cmckit.cluster;

import org.jspecify.annotations.NullMarked;
