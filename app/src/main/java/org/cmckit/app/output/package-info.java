/** Writes results: JSON, CSV and the folder that holds them. Not public API. */
@NullMarked
package org.cmckit.app.output;

import org.jspecify.annotations.NullMarked;
