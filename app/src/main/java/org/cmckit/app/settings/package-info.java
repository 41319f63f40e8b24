/** Options, and their values from flags and configuration files. Not public API. */
@NullMarked
package org.cmckit.app.settings;

import org.jspecify.annotations.NullMarked;
