/** The data that every analysis takes: trials, recordings and ranges. */
@NullMarked
package org.cmckit.core;

import org.jspecify.annotations.NullMarked;
