/** Many analyses of many recordings, and their statistics. Not public API. */
@NullMarked
package org.cmckit.app.study;

import org.jspecify.annotations.NullMarked;
