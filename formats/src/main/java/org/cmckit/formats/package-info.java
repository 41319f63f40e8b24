/** Reads recording files and writes signals; start at {@link org.cmckit.formats.Recordings}. */
@NullMarked
package org.cmckit.formats;

import org.jspecify.annotations.NullMarked;
