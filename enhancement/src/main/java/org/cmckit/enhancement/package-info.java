/** Detecting coupling, enhancing coherence, and measuring how much of an enhancement is real. */
@NullMarked
package org.cmckit.enhancement;

import org.jspecify.annotations.NullMarked;
