package org.cmckit.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmckit.analysis.coherence.SpectrumAnalysis;
import org.cmckit.analysis.detect.DetectAnalysis;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.artefacts.Screening;
import org.cmckit.core.internal.Parallel;
import org.cmckit.core.internal.Seeds;
import org.cmckit.core.internal.diagnostics.Diagnostics;
import org.cmckit.core.simulation.Simulator;
import org.cmckit.enhancement.Detector;
import org.cmckit.testing.Rates;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How often artefacts pass for coupling, and coupling for an artefact. Strengths vary by run. */
@Tag("long")
class VerdictCalibration {
  private static final int RUNS = Integer.getInteger("runs", 2000);
  private static final long FIRST_SEED = Long.getLong("seed", 0);
  private static final Range BETA = new Range(14, 36);
  private static final Range GAMMA = new Range(30, 65);

  record Case(String label, Range band, LongFunction<SignalPair> scene) {
    @Override
    public String toString() {
      return label;
    }
  }

  static Stream<Case> artefacts() {
    Simulator fast = Scenes.NOISE.withSamplingRateHz(320).withTrials(30);
    return Stream.of(
        new Case(
            "cross-talk",
            BETA,
            seed -> Scenes.withCrossTalk(Scenes.NOISE.simulate(seed), between(0.03, 3, seed))),
        new Case(
            "a common source in the band alone",
            BETA,
            seed ->
                Scenes.COUPLED
                    .withDelaysS(0)
                    .withSnrDb(10 * Math.log10(between(0.03, 3, seed)))
                    .simulate(seed)),
        new Case(
            "hum at 50 Hz",
            GAMMA,
            seed -> Scenes.withHum(Scenes.NOISE.simulate(seed), 50, between(0.03, 30, seed), seed)),
        new Case(
            "hum at 60 Hz",
            GAMMA,
            seed ->
                Scenes.withHum(
                    Scenes.NOISE.withTrials(1).withDurationS(50).simulate(seed),
                    60,
                    between(0.03, 30, seed),
                    seed)),
        new Case(
            "hum's harmonics",
            new Range(95, 125),
            seed ->
                Scenes.withHum(
                    fast.simulate(seed), seed % 2 == 0 ? 50 : 60, between(0.03, 30, seed), seed)),
        new Case(
            "hum that leaks into the band",
            BETA,
            seed -> Scenes.withHum(Scenes.NOISE.simulate(seed), 50, between(1, 100, seed), seed)),
        new Case(
            "an evoked response",
            BETA,
            seed -> Scenes.withResponse(Scenes.NOISE.simulate(seed), between(0.1, 10, seed))));
  }

  static Stream<Case> coupling() {
    return Stream.of(
        new Case(
            "a lag of 10 ms", BETA, seed -> weakToStrong(seed).withDelaysS(0.01).simulate(seed)),
        new Case(
            "a lag of 20 ms", BETA, seed -> weakToStrong(seed).withDelaysS(0.02).simulate(seed)),
        new Case(
            "20-24 Hz at 10-40 ms",
            BETA,
            seed ->
                weakToStrong(seed)
                    .withBand(new Range(20, 24))
                    .withDelaysS(0.01 + seed % 31 / 1000.0)
                    .simulate(seed)),
        new Case("30-65 Hz", GAMMA, seed -> weakToStrong(seed).withBand(GAMMA).simulate(seed)));
  }

  @ParameterizedTest
  @MethodSource("artefacts")
  void anArtefactAloneIsRarelyCoupled(Case artefact) {
    assertThat(rates(artefact, Verdict.COUPLED))
        .allSatisfy(rate -> assertThat(rate).isLessThanOrEqualTo(0.065));
  }

  @ParameterizedTest
  @MethodSource("coupling")
  void couplingIsRarelySuspect(Case coupling) {
    assertThat(rates(coupling, Verdict.SUSPECT))
        .allSatisfy(rate -> assertThat(rate).isLessThanOrEqualTo(0.02));
  }

  /** A limit that the manual states: so little evidence fits half a cycle's lag as well as none. */
  @ParameterizedTest
  @ValueSource(ints = {-23, -20, -18, -17, -15})
  void aFaintCommonSourceInTheBandAloneIsCoupledInUnderHalf(int snrDb) {
    Case faint =
        new Case(
            "a common source in the band at " + snrDb + " dB",
            BETA,
            seed -> Scenes.COUPLED.withDelaysS(0).withSnrDb(snrDb).simulate(seed));
    assertThat(rates(faint, Verdict.COUPLED)).allSatisfy(rate -> assertThat(rate).isLessThan(0.5));
  }

  @Test
  void couplingIsStillFoundBesideHum() {
    Case both =
        new Case(
            "30-65 Hz at -5 dB beside hum",
            GAMMA,
            seed ->
                Scenes.withHum(
                    Scenes.COUPLED.withBand(GAMMA).withSnrDb(-5).simulate(seed),
                    50,
                    between(0.03, 30, seed),
                    seed));

    assertThat(rates(both, Verdict.COUPLED))
        .allSatisfy(rate -> assertThat(rate).isGreaterThanOrEqualTo(0.98));
  }

  @Test
  void aSteadyLagIsRarelySaidToDrift() {
    LongFunction<Boolean> none =
        seed -> drifts(weakToStrong(seed).simulate(FIRST_SEED + seed), seed);

    assertThat(Rates.shown("a steady lag drifts", Rates.of(RUNS, none::apply)))
        .isLessThanOrEqualTo(Rates.most(RUNS, 0.002));
    assertThat(
            Rates.shown(
                "a drift of 8 ms is named",
                Rates.of(100, seed -> drifts(Scenes.drifting(0.008, seed), seed))))
        .isGreaterThan(0.9);
  }

  private static boolean drifts(SignalPair pair, long seed) {
    return new Diagnostics(
            pair.eeg(), pair.emg(), BETA, Screening.full(), Optional.empty(), Optional::empty)
        .drift(seed)
        .isPresent();
  }

  /** Of detection, whose verdict enhance and delay share, and of the spectrum. */
  private static List<Double> rates(Case scene, Verdict counted) {
    List<List<Verdict>> verdicts =
        Parallel.map(
            RUNS,
            run -> {
              long seed = FIRST_SEED + run;
              PreparedTrials trials = Scenes.prepared(scene.scene().apply(seed));
              return List.of(
                  DetectAnalysis.withDefaults()
                      .withDetector(
                          Detector.withDefaults()
                              .withBand(scene.band())
                              .withSurrogates(99)
                              .withSeed(seed))
                      .run(trials)
                      .verdict(),
                  SpectrumAnalysis.withDefaults()
                      .withBand(scene.band())
                      .withSurrogates(99)
                      .withSeed(seed)
                      .run(trials)
                      .verdict());
            });
    return IntStream.of(0, 1)
        .mapToObj(
            i ->
                Rates.shown(
                    scene + " is " + counted + (i == 0 ? ", detect" : ", coherence"),
                    verdicts.stream().filter(pair -> pair.get(i) == counted).count()
                        / (double) RUNS))
        .toList();
  }

  private static Simulator weakToStrong(long seed) {
    return Scenes.COUPLED.withSnrDb(10 * Math.log10(between(0.01, 1, seed)));
  }

  /** Uniform on a log scale, so that many runs lie near the edge of detection. */
  private static double between(double low, double high, long seed) {
    return low * Math.pow(high / low, Seeds.random(seed, "strength", 0).nextDouble());
  }
}
