/** The terminal's side: flags, help, progress and exit status. Not public API. */
@NullMarked
package org.cmckit.app.cli;

import org.jspecify.annotations.NullMarked;
