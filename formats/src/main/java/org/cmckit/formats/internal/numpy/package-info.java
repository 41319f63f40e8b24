/** NumPy's .npy and .npz files. Not public API. */
@NullMarked
package org.cmckit.formats.internal.numpy;

import org.jspecify.annotations.NullMarked;
