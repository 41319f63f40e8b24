/**
 * Estimators of the delay between two signals. A positive delay means that the EMG lags the EEG.
 */
@NullMarked
package org.cmckit.timedelay;

import org.jspecify.annotations.NullMarked;
