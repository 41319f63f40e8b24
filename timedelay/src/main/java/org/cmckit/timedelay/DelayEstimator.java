package org.cmckit.timedelay;

import org.cmckit.core.Trials;

/**
 * A way to estimate how much the EMG lags the EEG. Implementations are immutable.
 *
 * <p>An estimator finds a best delay in any two signals, coupled or not. Test for coupling first.
 */
public interface DelayEstimator {
  /** Estimates the delay between two single channels of one shape. */
  DelayEstimate estimate(Trials eeg, Trials emg, DelaySearch search);
}
