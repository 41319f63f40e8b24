/** MATLAB files and the toolboxes' structures in them. Not public API. */
@NullMarked
package org.cmckit.formats.internal.matlab;

import org.jspecify.annotations.NullMarked;
