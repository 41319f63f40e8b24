package org.cmckit.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;

class ClockLineTest {
  private static final double FIRST_STEP_S = 1 / 250.0;
  private static final double SECOND_STEP_S = 1 / 2000.0;
  private static final double SLOPE = 1.0005;

  @Test
  void pointsThatAreOnlyRoundedGiveABetterLineThanLeastSquares() {
    SplittableRandom random = new SplittableRandom(1);
    double ours = 0;
    double leastSquares = 0;
    for (int run = 0; run < 300; run++) {
      double lagS = random.nextDouble();
      List<SyncPoints.Pair> pairs =
          IntStream.range(0, 10)
              .mapToDouble(k -> 6 * k + random.nextDouble())
              .mapToObj(
                  t ->
                      new SyncPoints.Pair(
                          next(lagS + SLOPE * t, FIRST_STEP_S), next(t, SECOND_STEP_S)))
              .toList();
      SimpleRegression plain = new SimpleRegression();
      pairs.forEach(
          p -> plain.addData(p.secondS() - SECOND_STEP_S / 2, p.firstS() - FIRST_STEP_S / 2));
      ClockLine line = ClockLine.fit(pairs, FIRST_STEP_S, SECOND_STEP_S);
      for (double t : new double[] {0, 30, 60}) {
        ours += Math.pow(line.toFirstS(t) - lagS - SLOPE * t, 2);
        leastSquares += Math.pow(plain.predict(t) - lagS - SLOPE * t, 2);
      }
    }
    assertThat(ours).isLessThan(0.9 * leastSquares);
  }

  private static double next(double timeS, double stepS) {
    return stepS * Math.ceil(timeS / stepS);
  }
}
