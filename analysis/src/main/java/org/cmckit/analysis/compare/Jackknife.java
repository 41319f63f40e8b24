package org.cmckit.analysis.compare;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * One channel's MSC in both conditions without its bias, and the error of their difference, from
 * estimates that each leave out one independent group of units.
 */
final class Jackknife {
  private final double[] correctedA;
  private final double[] correctedB;

  /** By group and frequency. The squares of a frequency sum to the difference's variance. */
  private final Map<Integer, double[]> deviations = new TreeMap<>();

  private final double quantile;

  Jackknife(UnitSums a, UnitSums b, Strata strata, double level) {
    Map<Integer, List<Integer>> groupsOfA = groups(a, strata::group);
    Map<Integer, List<Integer>> groupsOfB = groups(b, unit -> strata.group(strata.unitsOfA + unit));
    correctedA = correct(a, groupsOfA, 1);
    correctedB = correct(b, groupsOfB, -1);
    quantile =
        new TDistribution(null, Math.min(freedom(a, groupsOfA), freedom(b, groupsOfB)))
            .inverseCumulativeProbability((1 + level) / 2);
  }

  /** The mean over so many frequencies from the first on, without those that have no power. */
  MscDifference over(int first, int count) {
    int[] bins =
        IntStream.range(first, first + count)
            .filter(bin -> Double.isFinite(correctedA[bin] - correctedB[bin]))
            .toArray();
    double a = mean(correctedA, bins);
    double b = mean(correctedB, bins);
    double variance = 0;
    for (double[] ofGroup : deviations.values()) {
      double deviation = mean(ofGroup, bins);
      variance += deviation * deviation;
    }
    double margin = quantile * Math.sqrt(variance);
    return new MscDifference(a, b, Math.max(-1, a - b - margin), Math.min(1, a - b + margin));
  }

  private double[] correct(UnitSums sums, Map<Integer, List<Integer>> groups, int sign) {
    double count = groups.size();
    Map<Integer, double[]> without = new TreeMap<>();
    groups.forEach((group, units) -> without.put(group, sums.mscWithout(units)));
    double[] mean =
        MathArrays.scale(
            1 / count, without.values().stream().reduce(MathArrays::ebeAdd).orElseThrow());
    double scale = sign * Math.sqrt((count - 1) / count);
    without.forEach(
        (group, msc) ->
            deviations.merge(
                group,
                MathArrays.scale(scale, MathArrays.ebeSubtract(msc, mean)),
                MathArrays::ebeAdd));
    return MathArrays.ebeSubtract(
        MathArrays.scale(count, sums.mscWithout(List.of())), MathArrays.scale(count - 1, mean));
  }

  /** Satterthwaite's, since a few loud groups may hold most of the variance. */
  private static double freedom(UnitSums sums, Map<Integer, List<Integer>> groups) {
    double[] shares =
        groups.values().stream()
            .mapToDouble(units -> units.stream().mapToDouble(unit -> sums.chance[unit]).sum())
            .toArray();
    double effective = Math.pow(StatUtils.sum(shares), 2) / StatUtils.sumSq(shares);
    return effective < groups.size() - 1 ? effective : groups.size() - 1;
  }

  private static Map<Integer, List<Integer>> groups(UnitSums sums, IntUnaryOperator group) {
    return IntStream.range(0, sums.units())
        .boxed()
        .collect(Collectors.groupingBy(group::applyAsInt));
  }

  private static double mean(double[] values, int[] bins) {
    double sum = 0;
    for (int bin : bins) {
      sum += values[bin];
    }
    return sum / bins.length;
  }
}
