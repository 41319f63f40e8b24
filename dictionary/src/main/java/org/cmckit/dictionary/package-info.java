/** Dictionary learners and sparse coders. Signals and atoms are the columns of their matrices. */
@NullMarked
package org.cmckit.dictionary;

import org.jspecify.annotations.NullMarked;
