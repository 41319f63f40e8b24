package org.cmckit.timedelay;

import java.util.List;

/**
 * Coherence with time lag.
 *
 * @param lagS how much later the EMG window lies
 * @param frequencyHz the frequencies
 * @param msc frequencies x lags
 */
public record LagMap(List<Double> lagS, List<Double> frequencyHz, List<List<Double>> msc) {
  /** Copies the lists. */
  public LagMap {
    lagS = List.copyOf(lagS);
    frequencyHz = List.copyOf(frequencyHz);
    msc = msc.stream().map(List::copyOf).toList();
  }
}
