/** The entry point of the cmc command. Only the plugin package below it is public API. */
@NullMarked
package org.cmckit.app;

import org.jspecify.annotations.NullMarked;
