package org.cmckit.analysis.preparation;

import java.util.List;
import java.util.stream.IntStream;

/** How far two synchronised devices stray from one, over many simulated minutes. */
public final class TwoClocksFigures {
  private TwoClocksFigures() {}

  /** Takes the number of recordings for each pair of rates; 20 by default. */
  public static void main(String[] arguments) {
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 20;
    for (TwoClocksTest.Edge edge : TwoClocksTest.Edge.values()) {
      for (double[] hz : new double[][] {{250, 2000}, {500, 2000}, {1000, 1000}}) {
        List<TwoClocksTest.Comparison> all =
            IntStream.range(0, count)
                .parallel()
                .mapToObj(i -> TwoClocksTest.compare(100 + i, hz[0], hz[1], 500, edge))
                .toList();
        System.out.printf(
            "%s, %.0f and %.0f Hz: MSC off by at most %.2f%%; delay by %+.2f ms on average and %.2f at most, within 0.5 ms in %d of %d%n",
            edge,
            hz[0],
            hz[1],
            all.stream().mapToDouble(c -> 100 * Math.abs(c.mscRatio() - 1)).max().orElseThrow(),
            all.stream()
                .mapToDouble(TwoClocksTest.Comparison::delayErrorMs)
                .average()
                .orElseThrow(),
            all.stream().mapToDouble(c -> Math.abs(c.delayErrorMs())).max().orElseThrow(),
            all.stream().filter(c -> Math.abs(c.delayErrorMs()) <= 0.5).count(),
            count);
      }
    }
  }
}
