/** A third-party dictionary learner, as a plug-in. */
@NullMarked
package org.cmckit.examples.mod;

import org.jspecify.annotations.NullMarked;
