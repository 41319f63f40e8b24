/** cmckit as a plain library. */
@NullMarked
package org.cmckit.examples.library;

import org.jspecify.annotations.NullMarked;
