/** Finds plug-ins and makes the components that the settings name. Not public API. */
@NullMarked
package org.cmckit.app.wiring;

import org.jspecify.annotations.NullMarked;
