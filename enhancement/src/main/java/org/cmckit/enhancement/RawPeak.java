package org.cmckit.enhancement;

import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;

/** Leaves one pair of signals as it is, and reads it at its peak. */
record RawPeak(PeakSearch search) implements Enhancer {
  @Override
  public EnhancerModel fit(Trials eeg, Trials emg) {
    return at(search.find(eeg, emg));
  }

  static EnhancerModel at(Probe peak) {
    return new Model(peak);
  }

  private record Model(Probe probe) implements EnhancerModel {
    @Override
    public SignalPair apply(Trials eeg, Trials emg) {
      return new SignalPair(eeg, emg);
    }
  }
}
