package org.cmckit.dictionary;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cmckit.core.internal.Text;

/** How well each learner recovers known atoms. The argument is the number of runs. */
public final class RecoveryFigures {
  private RecoveryFigures() {}

  /** Atoms found of 50, in 1500 signals of 20 samples and 3 atoms each, at 20 dB. */
  static double[] atomsFound(DictionaryLearner learner, int runs) {
    return LongStream.rangeClosed(1, runs)
        .parallel()
        .mapToObj(
            seed -> Planted.of(20, 50, 1500, 3, seed).withNoise(20, seed).matches(learner, seed))
        .mapToDouble(cosines -> (double) Arrays.stream(cosines).filter(c -> c > 0.99).count())
        .toArray();
  }

  /** The mean of 1 - |cos| over 64 atoms, in 400 clean signals of 64 samples and 5 atoms each. */
  static double[] squareErrors(DictionaryLearner learner, int runs) {
    return LongStream.rangeClosed(1, runs)
        .parallel()
        .mapToObj(seed -> Planted.of(64, 64, 400, 5, seed).matches(learner, seed))
        .mapToDouble(cosines -> Math.abs(1 - StatUtils.mean(cosines)))
        .toArray();
  }

  public static void main(String[] arguments) {
    int runs = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 30;
    System.out.println("| Learner | 20 x 50: found, mean (range) | 64 x 64: median error |");
    System.out.println("|---|---|---|");
    for (String name : List.of("K-SVD, fast", "K-SVD, exact", "SimCO", "BLOTLESS")) {
      double[] found = atomsFound(learner(name, 80), runs);
      double[] errors = squareErrors(learner(name, 100), runs);
      System.out.println(
          Text.format(
              "| %s | %.1f (%.0f-%.0f) | %.0e |",
              name,
              StatUtils.mean(found),
              StatUtils.min(found),
              StatUtils.max(found),
              StatUtils.percentile(errors, 50)));
    }
  }

  private static DictionaryLearner learner(String name, int iterations) {
    KSvd ksvd = KSvd.withDefaults().withIterations(iterations);
    return switch (name) {
      case "K-SVD, fast" -> ksvd;
      case "K-SVD, exact" -> ksvd.withUpdate(KSvd.Update.EXACT);
      case "SimCO" -> SimCo.withDefaults().withIterations(iterations);
      default -> Blotless.withDefaults().withIterations(iterations);
    };
  }
}
