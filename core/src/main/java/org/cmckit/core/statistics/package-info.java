/** The exact statistics of coherence estimates: limits, intervals, errors and planning. */
@NullMarked
package org.cmckit.core.statistics;

import org.jspecify.annotations.NullMarked;
