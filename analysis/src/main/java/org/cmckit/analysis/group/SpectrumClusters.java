package org.cmckit.analysis.group;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cmckit.core.internal.inference.ClusterTest;
import org.cmckit.core.internal.inference.Neighbours;
import org.cmckit.core.internal.inference.Redraws;
import org.cmckit.core.internal.inference.SignFlips;

/**
 * The cluster test across subjects, whose rows hold a value for each frequency.
 *
 * <p>Its t has one standard error for the whole band. Weak coherence is skewed, and more so in the
 * condition with less data; with each frequency's own error, that passes for a difference.
 */
final class SpectrumClusters {
  private static final double THRESHOLD = 1.96;

  private SpectrumClusters() {}

  /** The least p that so many paired subjects can give; NaN if they cannot be tested. */
  static double leastP(int pairs) {
    return pairs < 2 ? Double.NaN : Math.pow(2, 1 - pairs);
  }

  /** The same for two groups. */
  static double leastP(int m, int n) {
    return Math.min(m, n) < 2
        ? Double.NaN
        : (m == n ? 2 : 1) / CombinatoricsUtils.binomialCoefficientDouble(m + n, m);
  }

  /** Flips the sign of each subject's change, in every way if the ways are few. */
  static List<ClusterTest.Cluster> paired(double[][] changes, int permutations, long seed) {
    int n = changes.length;
    ClusterTest test = test(changes);
    boolean every = Math.pow(2, n) <= permutations;
    double[] heaviest = new double[every ? 1 << n : 1 + permutations];
    Arrays.setAll(
        heaviest,
        r -> {
          double[] signs = every || r == 0 ? signsOfBits(r, n) : SignFlips.signs(n, seed, r);
          double[][] flipped = new double[n][];
          Arrays.setAll(flipped, s -> MathArrays.scale(signs[s], changes[s]));
          return test.heaviest(Moments.of(flipped).t());
        });
    return test.clusters(Moments.of(changes).t(), heaviest);
  }

  /** Deals the subjects out to the groups again. */
  static List<ClusterTest.Cluster> between(
      double[][] first, double[][] second, int permutations, long seed) {
    int m = first.length;
    double[][] all = Stream.of(first, second).flatMap(Arrays::stream).toArray(double[][]::new);
    ClusterTest test = test(all);
    double[] heaviest =
        Redraws.permutations(
            all.length,
            permutations,
            seed,
            order -> test.heaviest(t(pick(all, order, 0, m), pick(all, order, m, all.length))));
    return test.clusters(t(first, second), heaviest);
  }

  private static ClusterTest test(double[][] rows) {
    return new ClusterTest(Neighbours.chain(rows[0].length), THRESHOLD);
  }

  private static double[] signsOfBits(int bits, int count) {
    return IntStream.range(0, count).mapToDouble(s -> 1 - 2 * ((bits >> s) & 1)).toArray();
  }

  private static double[][] pick(double[][] rows, int[] order, int from, int to) {
    return Arrays.stream(order, from, to).mapToObj(s -> rows[s]).toArray(double[][]::new);
  }

  private static double[] t(double[][] first, double[][] second) {
    return Moments.of(first).minus(Moments.of(second)).t();
  }

  /** Each frequency's mean over subjects, and the variance of such a mean. */
  private static final class Moments {
    private final double[] means;
    private final double variance;

    private Moments(double[] means, double variance) {
      this.means = means;
      this.variance = variance;
    }

    static Moments of(double[][] rows) {
      int n = rows.length;
      double[] means = new double[rows[0].length];
      double scatter = 0;
      int defined = 0;
      for (int bin = 0; bin < means.length; bin++) {
        double sum = 0;
        double squares = 0;
        for (double[] row : rows) {
          sum += row[bin];
          squares += row[bin] * row[bin];
        }
        means[bin] = sum / n;
        if (!Double.isNaN(sum)) {
          scatter += squares - sum * sum / n;
          defined++;
        }
      }
      return new Moments(means, scatter / defined / (n - 1) / n);
    }

    Moments minus(Moments other) {
      return new Moments(MathArrays.ebeSubtract(means, other.means), variance + other.variance);
    }

    double[] t() {
      return MathArrays.scale(1 / Math.sqrt(variance), means);
    }
  }
}
