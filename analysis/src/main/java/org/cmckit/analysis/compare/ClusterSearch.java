package org.cmckit.analysis.compare;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.cmckit.core.Range;
import org.cmckit.core.internal.Parallel;
import org.cmckit.core.internal.inference.ClusterTest;
import org.cmckit.core.internal.inference.Neighbours;
import org.cmckit.core.internal.inference.Redraws;

/** One run of the cluster permutation test, over the band's frequencies in every channel. */
final class ClusterSearch {
  private final Frequencies frequencies;
  private final double[] observed;
  private final List<ClusterTest.Cluster> clusters;

  ClusterSearch(
      List<UnitSums> a,
      List<UnitSums> b,
      Frequencies frequencies,
      Neighbours channels,
      Strata strata,
      CompareAnalysis settings) {
    this.frequencies = frequencies;
    List<AlignedUnits> aligned =
        Parallel.map(a.size(), c -> new AlignedUnits(a.get(c), b.get(c), frequencies));
    observed = map(aligned, AlignedUnits::observed);
    ClusterTest test =
        new ClusterTest(
            channels.times(Neighbours.chain(frequencies.tested())),
            CompareAnalysis.CLUSTER_THRESHOLD);
    double[] heaviest =
        Redraws.permutations(
            strata.units(),
            settings.permutations(),
            settings.seed(),
            order -> {
              int[] dealt = strata.dealtToA(order);
              return test.heaviest(map(aligned, units -> units.with(dealt)));
            });
    clusters = test.clusters(observed, heaviest);
  }

  double p() {
    return clusters.isEmpty() ? 1 : clusters.get(0).p();
  }

  /**
   * The heaviest cluster that bears out one of another search's findings, in its place and on its
   * side. Leaving an artefact out can make a new difference, which must not count.
   */
  Optional<ClusterTest.Cluster> confirming(ClusterSearch first, double alpha) {
    return clusters.stream()
        .filter(
            own ->
                first.clusters.stream()
                    .anyMatch(
                        found ->
                            found.p() <= alpha
                                && found.sum() * own.sum() > 0
                                && !Collections.disjoint(Set.copyOf(found.points()), own.points())))
        .findFirst();
  }

  /** Heaviest first. */
  List<ClusterTest.Cluster> clusters() {
    return clusters;
  }

  /** A cluster's channels, the one with the largest share first. */
  List<Integer> channels(ClusterTest.Cluster cluster) {
    Map<Integer, Double> shares = new TreeMap<>();
    cluster
        .points()
        .forEach(i -> shares.merge(i / frequencies.tested(), Math.abs(observed[i]), Double::sum));
    return shares.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .map(Map.Entry::getKey)
        .toList();
  }

  Range bandHz(ClusterTest.Cluster cluster) {
    DoubleSummaryStatistics hertz =
        cluster.points().stream()
            .mapToDouble(i -> frequencies.testedHz(i % frequencies.tested()))
            .summaryStatistics();
    return new Range(hertz.getMin(), hertz.getMax());
  }

  /** For each of a channel's frequencies, the p of its cluster or NaN. */
  double[] clusterP(int channel) {
    double[] p = new double[frequencies.count()];
    Arrays.fill(p, Double.NaN);
    for (ClusterTest.Cluster cluster : clusters) {
      cluster.points().stream()
          .filter(i -> i / frequencies.tested() == channel)
          .forEach(i -> p[frequencies.first() + i % frequencies.tested()] = cluster.p());
    }
    return p;
  }

  private double[] map(List<AlignedUnits> channels, Function<AlignedUnits, double[]> statistics) {
    int width = frequencies.tested();
    double[] map = new double[channels.size() * width];
    for (int c = 0; c < channels.size(); c++) {
      System.arraycopy(statistics.apply(channels.get(c)), 0, map, c * width, width);
    }
    return map;
  }
}
