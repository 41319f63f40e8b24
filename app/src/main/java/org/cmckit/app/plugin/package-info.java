/** How a jar contributes learners, coders, enhancers, delay estimators and readers. */
@NullMarked
package org.cmckit.app.plugin;

import org.jspecify.annotations.NullMarked;
