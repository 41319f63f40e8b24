/** BrainVision files. Not public API. */
@NullMarked
package org.cmckit.formats.internal.brainvision;

import org.jspecify.annotations.NullMarked;
