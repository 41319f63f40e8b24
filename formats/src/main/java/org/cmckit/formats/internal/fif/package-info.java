/** MNE's raw and epochs FIF files. Not public API. */
@NullMarked
package org.cmckit.formats.internal.fif;

import org.jspecify.annotations.NullMarked;
