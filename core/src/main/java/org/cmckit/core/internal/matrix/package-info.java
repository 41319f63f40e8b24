/** Dense matrix kernels on OpenBLAS or EJML. Not part of the public API. */
@NullMarked
package org.cmckit.core.internal.matrix;

import org.jspecify.annotations.NullMarked;
