/** JMH benchmarks, and the export of their data for the peers. */
@NullMarked
package org.cmckit.benchmarks;

import org.jspecify.annotations.NullMarked;
