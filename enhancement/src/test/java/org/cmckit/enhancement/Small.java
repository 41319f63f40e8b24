package org.cmckit.enhancement;

import java.util.Arrays;
import org.cmckit.core.Trials;
import org.cmckit.core.simulation.Simulator;
import org.cmckit.dictionary.Admm;
import org.cmckit.dictionary.KSvd;

/** Experiments at an eighth of the paper's rate, which learn in milliseconds. */
final class Small {
  static final Simulator TRIALS = Simulator.withDefaults().withSamplingRateHz(128).withTrials(60);

  private Small() {}

  static SparseEnhancer sparse(Selection selection) {
    return new SparseEnhancer(KSvd.withDefaults().withIterations(3), Admm.withDefaults(), selection)
        .withAtomsPerSignal(4);
  }

  static Trials times(Trials trials, double gain) {
    return trials.map(samples -> Arrays.stream(samples).map(value -> gain * value).toArray());
  }
}
