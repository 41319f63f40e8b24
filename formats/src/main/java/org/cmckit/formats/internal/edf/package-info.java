/** EDF, EDF+ and BDF files. Not public API. */
@NullMarked
package org.cmckit.formats.internal.edf;

import org.jspecify.annotations.NullMarked;
