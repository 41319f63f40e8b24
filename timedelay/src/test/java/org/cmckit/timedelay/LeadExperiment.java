package org.cmckit.timedelay;

import java.util.List;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.testing.Rhythm;

/**
 * The direction of a {@link Rhythm}.
 *
 * @param lagSamples how much later it reaches the EMG
 * @param eegNoise the standard deviation of the EEG's noise
 */
record LeadExperiment(int trials, int samples, int lagSamples, double eegNoise, double emgNoise) {
  SignalPair simulate(long seed) {
    Trials both =
        Trials.of(
            List.of("eeg", "emg"),
            Rhythm.simulate(seed, trials, samples, lagSamples, eegNoise, emgNoise),
            Rhythm.RATE_HZ);
    return new SignalPair(both.pick("eeg"), both.pick("emg"));
  }

  Directionality analyse(long seed) {
    SignalPair pair = simulate(seed);
    return Directionality.of(pair.eeg(), pair.emg(), DelaySearch.withDefaults());
  }
}
