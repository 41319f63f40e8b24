package org.cmckit.timedelay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.cmckit.core.Trials;
import org.cmckit.core.simulation.FlatCoherence;
import org.cmckit.testing.Rates;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The interval that spans both fits, against the two-step one on the same signals. */
class HedgeTest {
  private static final double DELAY_S = 0.0173;
  private static final int RUNS = Integer.getInteger("runs", 150);

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.2})
  void itKeepsTheDelayAndWidensOnlyWhatChanceMayHaveMoved(double phaseRad) {
    List<List<DelayFit>> runs =
        LongStream.rangeClosed(1, RUNS)
            .parallel()
            .mapToObj(
                seed -> {
                  Trials pair =
                      FlatCoherence.of(0.1)
                          .withDelayS(DELAY_S)
                          .withPhaseRad(phaseRad)
                          .generate(75, 2, 128, seed);
                  return Stream.of(ConstantPhase.TEST, ConstantPhase.HEDGE)
                      .map(
                          rule ->
                              GeneralisedCorrelation.withDefaults()
                                  .withConstantPhase(rule)
                                  .estimate(
                                      pair.pickChannels(0),
                                      pair.pickChannels(1),
                                      DelaySearch.withDefaults())
                                  .fit())
                      .toList();
                })
            .toList();
    double[] missed =
        IntStream.of(0, 1)
            .mapToDouble(
                rule ->
                    runs.stream()
                            .filter(fits -> !fits.get(rule).intervalS().contains(DELAY_S))
                            .count()
                        / (double) RUNS)
            .toArray();
    long widened =
        runs.stream()
            .filter(fits -> fits.get(1).intervalS().width() > fits.get(0).intervalS().width())
            .count();

    System.out.printf(
        "At %s rad, two steps miss %.4f and hedging %.4f; %d of %d are widened%n",
        phaseRad, missed[0], missed[1], widened, RUNS);
    assertThat(runs).allMatch(fits -> fits.get(0).delayS() == fits.get(1).delayS());
    assertThat(missed[1]).isLessThanOrEqualTo(Math.min(missed[0], Rates.most(RUNS, 0.05)));
    assertThat(widened).isBetween(phaseRad == 0 ? 1L : 0, RUNS / 10L);
  }
}
