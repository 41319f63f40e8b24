/** The enhance and demo commands. Not public API. */
@NullMarked
package org.cmckit.app.enhance;

import org.jspecify.annotations.NullMarked;
