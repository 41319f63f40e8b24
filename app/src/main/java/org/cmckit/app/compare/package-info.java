/** The command that compares two conditions. */
@NullMarked
package org.cmckit.app.compare;

import org.jspecify.annotations.NullMarked;
