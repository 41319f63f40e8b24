/** What the analyses of one tested pair share. */
@NullMarked
package org.cmckit.analysis.internal.pair;

import org.jspecify.annotations.NullMarked;
