/** Filters and resampling, none of which delays a signal. */
@NullMarked
package org.cmckit.core.filter;

import org.jspecify.annotations.NullMarked;
