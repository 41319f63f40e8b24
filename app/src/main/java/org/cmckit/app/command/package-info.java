/** What a command is, and how one is run. Not public API. */
@NullMarked
package org.cmckit.app.command;

import org.jspecify.annotations.NullMarked;
