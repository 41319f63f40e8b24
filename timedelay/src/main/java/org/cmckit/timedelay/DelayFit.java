package org.cmckit.timedelay;

import org.cmckit.core.Range;

/**
 * One fitted delay.
 *
 * @param delayS how much the EMG lags the EEG; negative if it leads
 * @param intervalS the confidence interval, which takes the peak to be the right one
 * @param objective what was maximised, over lag
 */
public record DelayFit(double delayS, Range intervalS, LagCurve objective) {}
