/** Delimited text, as people save it. Not public API. */
@NullMarked
package org.cmckit.formats.internal.text;

import org.jspecify.annotations.NullMarked;
