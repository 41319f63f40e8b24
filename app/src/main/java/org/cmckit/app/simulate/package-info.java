/** The simulate command. Not public API. */
@NullMarked
package org.cmckit.app.simulate;

import org.jspecify.annotations.NullMarked;
