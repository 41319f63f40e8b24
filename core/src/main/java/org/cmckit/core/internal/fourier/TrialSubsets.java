package org.cmckit.core.internal.fourier;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Subsets of trials, cut into runs of neighbours that each subset holds whole or not at all. A sum
 * over a run then serves every subset that holds it.
 */
public final class TrialSubsets {
  private final int[] starts;
  private final int[][] runsBySubset;

  /** For subsets of so many trials, in which none is named twice. */
  public TrialSubsets(int trials, List<int[]> subsets) {
    List<BitSet> members =
        subsets.stream()
            .map(own -> IntStream.of(own).collect(BitSet::new, BitSet::set, BitSet::or))
            .toList();
    starts =
        IntStream.rangeClosed(0, trials)
            .filter(
                t ->
                    t == 0
                        || t == trials
                        || members.stream().anyMatch(own -> own.get(t) != own.get(t - 1)))
            .toArray();
    runsBySubset =
        members.stream()
            .map(own -> IntStream.range(0, runs()).filter(run -> own.get(start(run))).toArray())
            .toArray(int[][]::new);
  }

  int count() {
    return runsBySubset.length;
  }

  int runs() {
    return starts.length - 1;
  }

  int longestRun() {
    return IntStream.range(0, runs()).map(run -> start(run + 1) - start(run)).max().orElse(0);
  }

  /** A run's first trial, which is also the end of the run before. */
  int start(int run) {
    return starts[run];
  }

  /** Sets the totals to the sum of the rows of this subset's runs. */
  void add(int subset, double[][] byRun, double[] totals) {
    Arrays.fill(totals, 0);
    for (int run : runsBySubset[subset]) {
      for (int i = 0; i < totals.length; i++) {
        totals[i] += byRun[run][i];
      }
    }
  }
}
