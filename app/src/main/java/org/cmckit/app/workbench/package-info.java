/**
 * {@code cmc open}: a server on loopback, whose pages show recordings and run the other commands.
 */
@NullMarked
package org.cmckit.app.workbench;

import org.jspecify.annotations.NullMarked;
