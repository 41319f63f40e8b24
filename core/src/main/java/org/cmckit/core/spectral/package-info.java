/** Windows, short-time Fourier transforms and coherence estimates. */
@NullMarked
package org.cmckit.core.spectral;

import org.jspecify.annotations.NullMarked;
