/** Whether coherence differs between two conditions of one subject. */
@NullMarked
package org.cmckit.analysis.compare;

import org.jspecify.annotations.NullMarked;
