/** Fixtures shared by the tests of every module. */
@NullMarked
package org.cmckit.testing;

import org.jspecify.annotations.NullMarked;
