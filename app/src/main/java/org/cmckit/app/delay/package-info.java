/** The command delay, and the built-in delay estimators. */
@NullMarked
package org.cmckit.app.delay;

import org.jspecify.annotations.NullMarked;
