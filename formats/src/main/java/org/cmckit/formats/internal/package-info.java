/** Bytes and arrays that stay on disk until asked for. Not public API. */
@NullMarked
package org.cmckit.formats.internal;

import org.jspecify.annotations.NullMarked;
