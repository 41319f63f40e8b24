/** The commands coherence and stats. */
@NullMarked
package org.cmckit.app.coherence;

import org.jspecify.annotations.NullMarked;
