/** The papers' simulations, beside their published figures. */
@NullMarked
package org.cmckit.app.reproduce;

import org.jspecify.annotations.NullMarked;
