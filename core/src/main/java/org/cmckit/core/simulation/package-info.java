/** Simulated EEG and EMG whose true coupling is known. */
@NullMarked
package org.cmckit.core.simulation;

import org.jspecify.annotations.NullMarked;
