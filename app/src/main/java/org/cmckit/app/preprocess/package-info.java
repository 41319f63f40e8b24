/** Optional steps that every analysis shares. Not public API. */
@NullMarked
package org.cmckit.app.preprocess;

import org.jspecify.annotations.NullMarked;
