/** Finds signals among the bare arrays of MATLAB and NumPy files. Not public API. */
@NullMarked
package org.cmckit.formats.internal.arrays;

import org.jspecify.annotations.NullMarked;
