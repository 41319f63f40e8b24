package org.cmckit.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cmckit.analysis.coherence.SpectrumAnalysis;
import org.cmckit.analysis.compare.CompareAnalysis;
import org.cmckit.analysis.compare.CompareResult;
import org.cmckit.analysis.delay.DelayAnalysis;
import org.cmckit.analysis.delay.DelayResult;
import org.cmckit.analysis.detect.DetectAnalysis;
import org.cmckit.analysis.detect.DetectResult;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.analysis.preparation.Preprocessing;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.artefacts.Artefact;
import org.cmckit.enhancement.Detector;
import org.cmckit.testing.Rates;
import org.cmckit.timedelay.DelaySearch;
import org.cmckit.timedelay.Pathways;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The verdict on recorded EEG with the artefacts of {@link ArtefactCase}, in as many runs at half
 * their usual size as at twice it. The signs' thresholds were set on seeds below 1000.
 */
@Tag("long")
class ArtefactCalibration {
  private static final int RUNS = Integer.getInteger("runs", 100);
  private static final int FIRST_SEED = Integer.getInteger("from", 30_000);
  private static final int SURROGATES = 99;
  private static final Range BETA = new Range(14, 36);

  enum Spoilt {
    OWN_HEARTBEAT("TP7", (seed, size) -> ArtefactCase.ownHeartbeat(seed, 60 * size)),
    HEART("TP7", (seed, size) -> new ArtefactCase(seed).heart(10 * size, 150 * size)),
    TMS("C3", (seed, size) -> new ArtefactCase(seed).tms(200 * size, 500 * size)),
    GAIT("Cz", (seed, size) -> new ArtefactCase(seed).gait(20 * size, 60 * size)),
    POPS("", (seed, size) -> new ArtefactCase(seed).pops(200 * size, 600 * size)),
    LINE(
        "C3",
        (seed, size) ->
            new ArtefactCase(seed).line(seed % 2 == 0 ? 20.003 : 30.023, 3 * size, 5 * size)),
    CROSS_TALK(
        "T7",
        (seed, size) ->
            new ArtefactCase(seed).crossTalk(0.03 * size * size, seed % 2 == 0 ? 0.016 : 0));

    private final String channel;

    @SuppressWarnings("ImmutableEnumChecker") // A lambda without state.
    private final BiFunction<Long, Double, ArtefactCase> maker;

    Spoilt(String channel, BiFunction<Long, Double, ArtefactCase> maker) {
      this.channel = channel;
      this.maker = maker;
    }

    PreparedTrials prepared(long seed, double size, boolean cap) {
      ArtefactCase made = maker.apply(seed, size);
      return made.prepared(cap ? "all" : channel.isEmpty() ? made.peak(made.pattern) : channel);
    }
  }

  enum Coupling {
    STEADY,
    BURSTS,
    GAMMA,
    STRIDES,
    STEPS
  }

  static Stream<Arguments> spoilt() {
    return Stream.of(false, true)
        .flatMap(
            cap ->
                Stream.of(Spoilt.values())
                    .filter(kind -> kind.name().matches(System.getProperty("artefacts", ".*")))
                    .map(kind -> Arguments.of(kind, cap)));
  }

  /** {@code enhance} takes the verdict of {@code detect}, and so does every analysis of a mix. */
  @ParameterizedTest(name = "{0} cap={1}")
  @MethodSource("spoilt")
  void anArtefactIsSeldomCoupled(Spoilt kind, boolean cap) {
    double[] both = MathArrays.ebeAdd(coupledShares(kind, 0.5, cap), coupledShares(kind, 2, cap));

    assertThat(StatUtils.max(both, 1, 3) / 2).isLessThanOrEqualTo(0.1);
  }

  private static double[] coupledShares(Spoilt kind, double size, boolean cap) {
    double[] rates =
        SpatialCalibration.means(
            RUNS,
            run -> {
              long seed = FIRST_SEED + (size < 1 ? 0 : RUNS) + run;
              PreparedTrials trials = kind.prepared(seed, size, cap);
              DetectResult detected = detect(trials, BETA, seed);
              return shares(
                  detected.coupled(),
                  detected.verdict() == Verdict.COUPLED,
                  SpectrumAnalysis.withDefaults()
                          .withSurrogates(SURROGATES)
                          .withSeed(seed)
                          .run(trials)
                          .verdict()
                      == Verdict.COUPLED,
                  // For one pair, the delay's test is the detection's.
                  (cap ? delay(seed).run(trials).verdict() : detected.verdict())
                      == Verdict.COUPLED);
            });

    SpatialCalibration.show(
        "%s x %s, %s: p passes %.3f; coupled in detect %.3f, coherence %.3f, delay %.3f",
        kind, size, cap ? "cap" : "one channel", rates[0], rates[1], rates[2], rates[3]);
    return rates;
  }

  static Stream<Arguments> coupled() {
    return Stream.of(false, true)
        .flatMap(cap -> Stream.of(Coupling.values()).map(kind -> Arguments.of(kind, cap)));
  }

  @ParameterizedTest(name = "{0} cap={1}")
  @MethodSource("coupled")
  void trueCouplingIsSeldomSuspect(Coupling kind, boolean cap) {
    // One channel's rates lie so near the bound that 200 runs cannot tell on which side.
    int each = cap ? RUNS : 10 * RUNS;
    double[] rates =
        SpatialCalibration.means(
            2 * each,
            run -> {
              long seed = FIRST_SEED + run;
              double msc = run <= each ? 0.015 : 0.06;
              ArtefactCase noise = new ArtefactCase(seed);
              ArtefactCase made =
                  switch (kind) {
                    case STEADY -> noise.source(msc);
                    case BURSTS -> noise.bursts(msc);
                    case GAMMA -> noise.source(msc, noise.rhythm(40, 4), 40, 0.02, "C3");
                    case STRIDES -> noise.strides(msc);
                    case STEPS -> noise.steps(msc);
                  };
              DetectResult found =
                  detect(
                      made.prepared(cap ? "all" : made.peak(made.pattern)),
                      kind == Coupling.GAMMA ? new Range(30, 50) : BETA,
                      seed);
              return shares(
                  found.coupled(),
                  found.verdict() == Verdict.SUSPECT,
                  found.verdict() == Verdict.SUSPECT
                      && found.assessment().artefacts().equals(List.of(Artefact.CROSS_TALK)),
                  found.assessment().artefactsInBand().size() > 0);
            });

    SpatialCalibration.show(
        "%s, %s: p passes %.3f; suspect %.3f, by zero lag alone %.3f; any sign %.3f",
        kind, cap ? "cap" : "one channel", rates[0], rates[1], rates[2], rates[3]);
    assertThat(rates[1]).isLessThanOrEqualTo(0.03);
  }

  @Test
  void aSourceIsFoundBesideAHeart() {
    double[] rates =
        SpatialCalibration.means(
            2 * RUNS,
            run -> {
              long seed = FIRST_SEED + run;
              double size = run <= RUNS ? 0.5 : 2;
              ArtefactCase made = new ArtefactCase(seed).source(0.03).heart(10 * size, 150 * size);
              DelayResult found = delay(seed).withVirtualChannel().run(made.prepared("all"));
              boolean coupled = found.verdict() == Verdict.COUPLED;
              return shares(
                  coupled,
                  coupled
                      && made.metres(
                              found.virtualChannel().orElseThrow().model().peakChannel(),
                              made.peak(made.pattern))
                          <= 0.04,
                  coupled && reportedS(found).contains(0.02),
                  coupled
                      && found
                          .phaseFits()
                          .orElseThrow()
                          .withPhase()
                          .orElseThrow()
                          .fit()
                          .intervalS()
                          .contains(0.02),
                  isSplit(found));
            });

    SpatialCalibration.show(
        "beside a heart: coupled %.3f, and within 4 cm %.3f; of those coupled, the delay is covered in %.3f, and with a free phase in %.3f; split %.3f",
        rates[0], rates[1], rates[2] / rates[0], rates[3] / rates[0], rates[4]);
    assertThat(List.of(rates[1], rates[2] / rates[0])).allMatch(rate -> rate >= 0.9);
  }

  /** The interval that a result gives as intervalMs: the descending pathway's, if two are found. */
  private static Range reportedS(DelayResult result) {
    return isSplit(result)
        ? result.pathways().orElseThrow().found().get(0).intervalS()
        : result.estimate().orElseThrow().fit().intervalS();
  }

  @ParameterizedTest(name = "pathways {0}")
  @ValueSource(doubles = {0.02, 0.06})
  void twoPathwaysAreToldFromOne(double msc) {
    double[] rates =
        SpatialCalibration.means(
            RUNS,
            run -> {
              long seed = FIRST_SEED + (msc < 0.03 ? 0 : RUNS) + run;
              DelayAnalysis mixed = delay(seed).withVirtualChannel();
              DelayResult two = mixed.run(new ArtefactCase(seed).bothWays(msc).prepared("all"));
              DelayResult one = mixed.run(new ArtefactCase(seed).source(msc).prepared("all"));
              List<Pathways.Pathway> both = two.pathways().map(Pathways::found).orElse(List.of());
              return shares(
                  isSplit(two),
                  isSplit(two)
                      && both.get(0).intervalS().contains(0.02)
                      && both.get(1).intervalS().contains(-0.025),
                  isUnclear(two),
                  isSplit(one),
                  isUnclear(one));
            });

    SpatialCalibration.show(
        "at %s, two pathways are reported in %.3f, then both covered in %.3f, and unclear in %.3f; one is split in %.3f and unclear in %.3f",
        msc, rates[0], rates[1] / rates[0], rates[2], rates[3], rates[4]);
    assertThat(rates[0]).isGreaterThanOrEqualTo(0.65);
    assertThat(rates[1] / rates[0]).isGreaterThanOrEqualTo(0.9);
    assertThat(rates[3]).isLessThanOrEqualTo(0.05);
  }

  @ParameterizedTest(name = "muscles {0} {1} {2}")
  @CsvSource({
    "0.7, 0, NEITHER",
    "1.5, 0, NEITHER",
    "0, 0.1, NEITHER",
    "0, 0.5, NEITHER",
    "0, 0.5, BOTH",
    "0, 1, BOTH"
  })
  void musclesAreCoupledByADriveAndNotByALeak(
      double drive, double leak, Preprocessing.Rectified rectified) {
    double[] rates =
        SpatialCalibration.means(
            2 * RUNS,
            run -> {
              long seed = FIRST_SEED + run;
              PreparedTrials trials =
                  new ArtefactCase(seed)
                      .twoMuscles(drive, leak, Preprocessing.none().withRectified(rectified));
              return shares(
                  detect(trials, BETA, seed).verdict() == Verdict.COUPLED,
                  SpectrumAnalysis.withDefaults()
                          .withSurrogates(SURROGATES)
                          .withSeed(seed)
                          .run(trials)
                          .verdict()
                      == Verdict.COUPLED);
            });

    SpatialCalibration.show(
        "muscles with a drive of %s and a leak of %s, rectified %s: coupled in detect %.3f, coherence %.3f",
        drive, leak, rectified, rates[0], rates[1]);
    assertThat(List.of(rates[0], rates[1])).allMatch(rate -> drive > 0 ? rate >= 0.9 : rate <= 0.1);
  }

  static DetectResult detect(PreparedTrials trials, Range band, long seed) {
    return DetectAnalysis.withDefaults()
        .withDetector(
            Detector.withDefaults().withBand(band).withSurrogates(SURROGATES).withSeed(seed))
        .run(trials);
  }

  static DelayAnalysis delay(long seed) {
    return DelayAnalysis.withDefaults()
        .withSurrogates(SURROGATES)
        .withSearch(DelaySearch.withDefaults().withSeed(seed));
  }

  private static boolean isSplit(DelayResult result) {
    return result.pathways().filter(test -> !test.found().isEmpty()).isPresent();
  }

  private static boolean isUnclear(DelayResult result) {
    return result.warnings().stream()
        .anyMatch(warning -> warning.code().equals("pathways-unclear"));
  }

  private static double[] shares(Boolean... facts) {
    return Stream.of(facts).mapToDouble(fact -> fact ? 1 : 0).toArray();
  }

  @Test
  void equalPowersSeldomDiffer() {
    int runs = 20 * RUNS;
    double[] rates =
        SpatialCalibration.means(
            runs,
            seed -> {
              SignalPair a = Scenes.NOISE.withTrials(20).simulate(2 * seed);
              SignalPair b = Scenes.NOISE.simulate(2 * seed + 1);
              CompareResult found =
                  CompareAnalysis.withDefaults()
                      .withPermutations(1)
                      .run(
                          PreparedTrials.of(a.eeg(), a.emg()), PreparedTrials.of(b.eeg(), b.emg()));
              return shares(found.eegPower().p() <= 0.05, found.emgPower().p() <= 0.05);
            });

    SpatialCalibration.show("equal powers differ in %.3f (EEG) and %.3f (EMG)", rates[0], rates[1]);
    assertThat(StatUtils.max(rates)).isLessThanOrEqualTo(Rates.most(runs, 0.05));
  }
}
