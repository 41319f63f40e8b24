/** Helpers shared by cmckit's modules. Not public API: anything here may change. */
@NullMarked
package org.cmckit.core.internal;

import org.jspecify.annotations.NullMarked;
