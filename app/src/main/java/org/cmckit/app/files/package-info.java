/** The commands that look into a recording file and convert it. Not public API. */
@NullMarked
package org.cmckit.app.files;

import org.jspecify.annotations.NullMarked;
