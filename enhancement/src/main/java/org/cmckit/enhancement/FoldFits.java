package org.cmckit.enhancement;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Parallel;
import org.cmckit.enhancement.internal.Split;

/**
 * Fits enhancers to each fold's training trials. The models are those of {@link Enhancer#fit}, but
 * a search that several folds or enhancers need is made once.
 */
final class FoldFits {
  private final Trials eeg;
  private final Trials emg;
  private final List<int[]> subsets;
  private final List<SignalPair> training;
  private final Map<PeakSearch, List<Probe>> peaks = new HashMap<>();

  FoldFits(Trials eeg, Trials emg, List<Split> splits) {
    this.eeg = eeg;
    this.emg = emg;
    subsets = splits.stream().map(Split::training).toList();
    training =
        subsets.stream()
            .map(own -> new SignalPair(eeg.pickTrials(own), emg.pickTrials(own)))
            .toList();
  }

  /** Does the shared work now. The result fits the numbered fold, on any thread. */
  IntFunction<EnhancerModel> of(Enhancer enhancer) {
    if (eeg.channelCount() == 1 && emg.channelCount() == 1) {
      Enhancer own = enhancer instanceof BestChannel best ? best.inner() : enhancer;
      if (own instanceof RawPeak) {
        List<Probe> found = peaks(own.search());
        return fold -> RawPeak.at(found.get(fold));
      }
      if (own instanceof SparseEnhancer sparse) {
        List<Probe> found = peaks(own.search());
        return fold -> sparse.fitAt(found.get(fold), eeg(fold), emg(fold));
      }
      if (own instanceof MatchedEnhancer matched) {
        return matched.fitEach(eeg, emg, subsets)::get;
      }
    }
    return fold -> enhancer.fit(eeg(fold), emg(fold));
  }

  private List<Probe> peaks(PeakSearch search) {
    return peaks.computeIfAbsent(
        search, unused -> Parallel.map(training.size(), fold -> search.find(eeg(fold), emg(fold))));
  }

  private Trials eeg(int fold) {
    return training.get(fold).eeg();
  }

  private Trials emg(int fold) {
    return training.get(fold).emg();
  }
}
