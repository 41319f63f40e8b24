/** The detect command. Not public API. */
@NullMarked
package org.cmckit.app.detect;

import org.jspecify.annotations.NullMarked;
