package org.cmckit.enhancement;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;

/**
 * Fits enhancers to several subsets of the trials. The models are those of {@link Enhancer#fit},
 * but a search that several subsets, surrogates or enhancers need is made once. For one thread.
 */
final class SharedFits {
  /**
   * One enhancer's.
   *
   * @param models fits the numbered subset, on any thread
   * @param surrogateMsc that of its fit to all the trials, if the shared search has given it
   */
  record Fits(IntFunction<EnhancerModel> models, Optional<double[]> surrogateMsc) {
    Fits(IntFunction<EnhancerModel> models) {
      this(models, Optional.empty());
    }
  }

  private final Trials eeg;
  private final Trials emg;
  private final List<int[]> subsets;
  private final List<double[]> signs;
  private final List<SignalPair> training;
  private final Map<PeakSearch, List<Probe>> peaks = new HashMap<>();
  private final Map<Enhancer, Fits> known = new HashMap<>();

  SharedFits(Trials eeg, Trials emg, List<int[]> subsets, List<double[]> signs) {
    this.eeg = eeg;
    this.emg = emg;
    this.subsets = subsets;
    this.signs = signs;
    training =
        subsets.stream()
            .map(own -> new SignalPair(eeg.pickTrials(own), emg.pickTrials(own)))
            .toList();
  }

  /** Does the shared work now, unless it is done. */
  Fits of(Enhancer enhancer) {
    return known.computeIfAbsent(BestChannel.around(enhancer), this::search);
  }

  private Fits search(Enhancer enhancer) {
    if (eeg.channelCount() == 1 && emg.channelCount() == 1) {
      Enhancer own = enhancer instanceof BestChannel best ? best.inner() : enhancer;
      if (own instanceof RawPeak) {
        List<Probe> found = peaks(own.search());
        return new Fits(subset -> RawPeak.at(found.get(subset)));
      }
      if (own instanceof SparseEnhancer sparse) {
        List<Probe> found = peaks(own.search());
        return new Fits(subset -> sparse.fitAt(found.get(subset), eeg(subset), emg(subset)));
      }
      if (own instanceof MatchedEnhancer matched) {
        return matched.fitEach(eeg, emg, subsets, signs);
      }
    }
    return new Fits(subset -> enhancer.fit(eeg(subset), emg(subset)));
  }

  private List<Probe> peaks(PeakSearch search) {
    return peaks.computeIfAbsent(search, unused -> search.findInEach(eeg, emg, subsets));
  }

  private Trials eeg(int subset) {
    return training.get(subset).eeg();
  }

  private Trials emg(int subset) {
    return training.get(subset).emg();
  }
}
