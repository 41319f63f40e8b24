/** From a file and options to the trials that an analysis takes. Not public API. */
@NullMarked
package org.cmckit.app.input;

import org.jspecify.annotations.NullMarked;
