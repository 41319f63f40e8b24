package org.cmckit.analysis.measures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.cmckit.analysis.coherence.SpectrumAnalysis;
import org.cmckit.analysis.coherence.SpectrumResult;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.core.Trials;
import org.cmckit.testing.Rhythm;
import org.junit.jupiter.api.Test;

class PairVerdictsTest {
  @Test
  void crossTalkInOnePairIsToldFromCouplingInAnother() {
    double[][][] lagged = Rhythm.simulate(1, 60, 250, 4, 0.5, 0.5);
    double[][][] muscles = new double[60][][];
    Random random = new Random(2);
    for (int trial = 0; trial < muscles.length; trial++) {
      double[] own = DoubleStream.generate(random::nextGaussian).limit(250).toArray();
      double[] neighbour =
          Arrays.stream(own).map(value -> value / 2 + random.nextGaussian()).toArray();
      muscles[trial] = new double[][] {lagged[trial][0], lagged[trial][1], own, neighbour};
    }
    Trials all = Trials.of(List.of("a", "b", "c", "d"), muscles, Rhythm.RATE_HZ);

    SpectrumResult result =
        SpectrumAnalysis.withDefaults().withSurrogates(199).run(PreparedTrials.of(all, all));

    assertThat(
            result.matrix().orElseThrow().pairs().stream()
                .flatMap(
                    pair ->
                        result
                            .assessment(pair)
                            .map(
                                found ->
                                    pair.row()
                                        + "-"
                                        + pair.column()
                                        + " "
                                        + found.verdict()
                                        + found.artefacts())
                            .stream()))
        .containsExactly("0-1 COUPLED[]", "2-3 SUSPECT[CROSS_TALK]");
  }
}
