package org.cmckit.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cmckit.analysis.coherence.SpectrumAnalysis;
import org.cmckit.analysis.compare.CompareAnalysis;
import org.cmckit.analysis.compare.CompareResult;
import org.cmckit.analysis.delay.DelayResult;
import org.cmckit.analysis.detect.DetectResult;
import org.cmckit.analysis.enhance.EnhanceAnalysis;
import org.cmckit.analysis.preparation.Cleaning;
import org.cmckit.analysis.preparation.Montage;
import org.cmckit.analysis.preparation.Preparation;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.analysis.preparation.Preprocessing;
import org.cmckit.core.Range;
import org.cmckit.core.Recording;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.Warning;
import org.cmckit.core.artefacts.Artefact;
import org.cmckit.core.artefacts.Repeats;
import org.cmckit.core.artefacts.Screening;
import org.cmckit.enhancement.Detector;
import org.cmckit.enhancement.MatchedEnhancer;
import org.cmckit.enhancement.SpatialModel;
import org.cmckit.testing.ProjectFiles;
import org.cmckit.testing.Rates;
import org.cmckit.testing.Rhythm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The artefacts of {@link ArtefactCase}, once each. {@link ArtefactCalibration} gives their rates.
 */
class ArtefactsTest {
  private static final Range BETA = new Range(14, 36);

  @ParameterizedTest
  @CsvSource({
    "HEART, HEARTBEAT",
    "TMS, REPEATED_WAVEFORM",
    "GAIT, REPEATED_WAVEFORM",
    "POPS, REPEATED_WAVEFORM",
    "LINE, NARROW_LINE",
    "CROSS_TALK, BROADBAND_CROSS_TALK"
  })
  void eachIsNamedUnlessTheScreeningIsBasic(ArtefactCalibration.Spoilt kind, Artefact named) {
    PreparedTrials trials = kind.prepared(2, 2, false);

    DetectResult found = detect(trials);

    assertThat(found.verdict()).isEqualTo(Verdict.SUSPECT);
    assertThat(found.assessment().artefactsInBand()).containsExactly(named);
    assertThat(found.warnings()).extracting(Warning::code).contains(named.code());
    assertThat(detect(trials.withScreening(Screening.basic())).assessment().artefacts())
        .doesNotContain(named);
  }

  @ParameterizedTest
  @CsvSource({"TMS, REPEATED_WAVEFORM", "LINE, NARROW_LINE", "CROSS_TALK, BROADBAND_CROSS_TALK"})
  void whatIsWantedCountsAsCoupling(ArtefactCalibration.Spoilt kind, Artefact wanted) {
    PreparedTrials trials = kind.prepared(2, 2, false);

    assertThat(detect(trials.withScreening(Screening.full().without(wanted))).verdict())
        .isEqualTo(Verdict.COUPLED);
  }

  @Test
  void heelStrikesAreFoundByTheirPaceThoughEachIsLostInTheNoise() {
    List<Assessment> beyondChance =
        LongStream.rangeClosed(1, 30)
            .mapToObj(
                seed ->
                    detect(ArtefactCalibration.Spoilt.GAIT.prepared(seed, 0.5, false)).assessment())
            .filter(found -> found.verdict() != Verdict.NOT_COUPLED)
            .toList();

    assertThat(beyondChance)
        .filteredOn(found -> found.verdict() == Verdict.SUSPECT)
        .hasSizeGreaterThan(beyondChance.size() / 2)
        .allSatisfy(
            found ->
                assertThat(found.waveforms().get(0).repeats().sureTimesS())
                    .hasSizeBetween(150, 240));
  }

  @Test
  void aHeartbeatTooFaintForTheBestChannelIsFoundInTheCap() {
    assertThat(
            LongStream.rangeClosed(1, 6)
                .mapToObj(
                    seed ->
                        SpectrumAnalysis.withDefaults()
                            .withSurrogates(99)
                            .withSeed(seed)
                            .run(ArtefactCalibration.Spoilt.OWN_HEARTBEAT.prepared(seed, 0.5, true))
                            .assessment()))
        .filteredOn(found -> found.verdict() != Verdict.NOT_COUPLED)
        .isNotEmpty()
        .allSatisfy(found -> assertThat(found.waveforms()).isNotEmpty());
  }

  @Test
  void theSpikesOfRectifiedNoiseAreNoHeartbeat() {
    Preprocessing rectified = Preprocessing.none().withRectified(Preprocessing.Rectified.BOTH);

    assertThat(
            LongStream.rangeClosed(1, 5)
                .mapToObj(
                    seed ->
                        detect(new ArtefactCase(seed).twoMuscles(0, 1, rectified))
                            .assessment()
                            .artefacts()))
        .containsOnly(List.of(Artefact.CROSS_TALK));
  }

  @Test
  void aMixLeavesTheHeartForTheSource() {
    ArtefactCase made = new ArtefactCase(1).source(0.05).heart(20, 300);

    DelayResult found = ArtefactCalibration.delay(1).withVirtualChannel().run(made.prepared("all"));

    assertThat(found.verdict()).isEqualTo(Verdict.COUPLED);
    assertThat(found.removedArtefacts()).containsExactly(Artefact.HEARTBEAT);
    assertThat(found.estimate().orElseThrow().fit().delayS()).isCloseTo(0.02, within(0.002));
    for (SpatialModel model :
        List.of(
            found.virtualChannel().orElseThrow().model(),
            found.detection().findingsOfTheSource().combination().orElseThrow().model())) {
      assertThat(made.metres(model.peakChannel(), made.peak(made.pattern))).isLessThan(0.04);
    }
    Repeats beats = found.assessment().waveforms().get(0).repeats();
    assertThat(beats.beatsPerMinute().orElseThrow())
        .isCloseTo(made.beatsS.length / 2.0, within(2.0));
    assertThat(beats.sureTimesS().size() / found.provenance().usedS())
        .isCloseTo(made.beatsS.length / 120.0, within(0.02));
    assertThat(beats.sureTimesS())
        .allMatch(
            timeS -> DoubleStream.of(made.beatsS).anyMatch(beat -> Math.abs(beat - timeS) < 0.04));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 30})
  void aHeartbeatIsRemovedBeforehandFromARunOrFromTrials(int trials) {
    Trials spoilt = new ArtefactCase(3).heart(20, 300).recording().pick("TP7", "EMG");
    Recording file =
        Recording.of(
            Trials.of(
                spoilt.channelNames(),
                IntStream.range(0, trials)
                    .mapToObj(
                        trial ->
                            spoilt.slice(
                                trial * ScalpRuns.SAMPLES / trials,
                                (trial + 1) * ScalpRuns.SAMPLES / trials))
                    .map(part -> new double[][] {part.samples(0, 0), part.samples(0, 1)})
                    .toArray(double[][][]::new),
                ArtefactCase.RATE_HZ));

    PreparedTrials cleaned =
        Preparation.of(file)
            .withEeg("TP7")
            .withEmg("EMG")
            .withCleaning(Cleaning.off().withHeartbeatRemoved())
            .prepare();

    double[] own = new ArtefactCase(3).emg;
    double[] left =
        MathArrays.ebeSubtract(
            Arrays.stream(cleaned.emg().toArray(0)).flatMapToDouble(Arrays::stream).toArray(), own);
    assertThat(StatUtils.sumSq(left))
        .isLessThan(0.05 * StatUtils.sumSq(MathArrays.ebeSubtract(spoilt.samples(0, 1), own)));
    assertThat(cleaned.provenance().warnings())
        .extracting(Warning::code)
        .contains("heartbeat-removed");
  }

  @Test
  void theCapGivesTheBeatsWhereNoChannelDoes() {
    Preparation untouched =
        Preparation.of(new ArtefactCase("S001R03", 1).recording()).withEeg("C3").withEmg("EMG");

    assertThat(
            untouched
                .withCleaning(Cleaning.auto().withHeartbeatRemoved())
                .prepare()
                .provenance()
                .warnings())
        .anyMatch(warning -> warning.message().contains("a mix of 64 channels"));
    assertThatThrownBy(untouched.withCleaning(Cleaning.auto().withHeartbeatRemoved("EMG"))::prepare)
        .hasMessageContaining("No heartbeat was found in 'EMG'");
  }

  @Test
  void aTestRecordingLosesItsOwnHeartbeat() {
    LongFunction<PreparedTrials> run =
        seed -> {
          ArtefactCase made =
              new ArtefactCase("S001R03", seed)
                  .source(0.15, new ArtefactCase(seed).rhythm(22, 4), 22, 0.02, "C3");
          return made.heart(60, 300).prepared(made.peak(made.pattern));
        };
    EnhanceAnalysis analysis =
        EnhanceAnalysis.withDefaults()
            .withEnhancer("matched", MatchedEnhancer.withDefaults())
            .withChanceSurrogates(1)
            .withFolds(0)
            .withDetector(Detector.withDefaults().withSurrogates(99));

    Trials tested = analysis.run(run.apply(1), run.apply(2)).test().orElseThrow().emg();

    // The muscle's own activity has a deviation of about 22, and its beats would reach 150.
    assertThat(
            Arrays.stream(tested.toArray(0))
                .flatMapToDouble(Arrays::stream)
                .filter(value -> Math.abs(value) > 120)
                .count())
        .isLessThan(3);
  }

  @Test
  void musclesAreCoupledByADriveAndNotByALeak() {
    assertThat(detect(new ArtefactCase(1).twoMuscles(1, 0, Preprocessing.none())).verdict())
        .isEqualTo(Verdict.COUPLED);
    for (Preprocessing.Rectified sides :
        List.of(Preprocessing.Rectified.NEITHER, Preprocessing.Rectified.BOTH)) {
      assertThat(
              detect(
                      new ArtefactCase(1)
                          .twoMuscles(0, 1, Preprocessing.none().withRectified(sides)))
                  .verdict())
          .isEqualTo(Verdict.SUSPECT);
    }
  }

  @Test
  void aRecordedTremorIsCoupledBesideItsCrossTalk() {
    PreparedTrials trials =
        Preparation.of(ProjectFiles.shared("data/recordings/tremor-emg.mat"))
            .withEeg("Flex")
            .withEmg("Ext")
            .withPreprocessing(Preprocessing.none().withRectified(Preprocessing.Rectified.BOTH))
            .prepare();

    DetectResult found = ArtefactCalibration.detect(trials, new Range(3, 12), 1);

    assertThat(found.verdict()).isEqualTo(Verdict.COUPLED);
    assertThat(found.warnings()).extracting(Warning::code).contains("some-cross-talk");
  }

  @Test
  void theAdviceAboutAJawMuscleWorks() {
    ArtefactCase made = new ArtefactCase(1);
    Trials jaw = Trials.continuous("jaw", made.jaw(0.2), ArtefactCase.RATE_HZ);
    PreparedTrials trials =
        PreparedTrials.of(made.recording().pick("T7"), made.recording().pick("EMG"));
    SpectrumAnalysis analysis = SpectrumAnalysis.withDefaults().withSurrogates(99);

    assertThat(analysis.run(trials).coupled()).isTrue();
    assertThat(analysis.run(trials.withPredictors(jaw)).coupled()).isFalse();
  }

  @Test
  void aSingleReferenceIsSaidToDecideTheBestChannel() {
    ArtefactCase made = new ArtefactCase(1).source(0.1);
    Preparation cap = Preparation.of(made.recording()).withAllEeg().withEmg("EMG");
    Function<Montage, List<String>> codes =
        montage ->
            SpectrumAnalysis.withDefaults()
                .withSurrogates(99)
                .run(cap.withMontage(montage).prepare())
                .warnings()
                .stream()
                .map(Warning::code)
                .toList();

    assertThat(codes.apply(Montage.none().withReference(List.of("C3"))))
        .contains("reference-decides");
    assertThat(codes.apply(Montage.none())).doesNotContain("reference-decides");
    assertThat(codes.apply(Montage.none().withNearestLaplacians()))
        .doesNotContain("reference-decides");
  }

  @Test
  void aComparisonSaysWhichPowerDiffers() {
    LongFunction<SignalPair> noise = Scenes.NOISE::simulate;
    SignalPair a = noise.apply(1);
    SignalPair b = noise.apply(2);

    CompareResult found =
        CompareAnalysis.withDefaults()
            .withPermutations(99)
            .run(
                PreparedTrials.of(a.eeg().map(x -> MathArrays.scale(2, x)), a.emg()),
                PreparedTrials.of(b.eeg(), b.emg()));

    assertThat(found.eegPower().ratio()).isCloseTo(4, within(0.6));
    assertThat(found.eegPower().p()).isLessThan(1e-6);
    assertThat(found.emgPower().ratio()).isCloseTo(1, within(0.15));
  }

  private static DetectResult detect(PreparedTrials trials) {
    return ArtefactCalibration.detect(trials, BETA, 1);
  }

  @Test
  void theFlankOfASimulatedRhythmIsNoLeak() {
    Trials both =
        Trials.of(List.of("eeg", "emg"), Rhythm.simulate(1, 60, 500, 5, 2, 0.2), Rhythm.RATE_HZ);

    DetectResult found =
        ArtefactCalibration.detect(
            PreparedTrials.of(both.pick("eeg"), both.pick("emg")), new Range(14, 36), 1);

    assertThat(found.verdict()).isEqualTo(Verdict.COUPLED);
    assertThat(found.assessment().artefacts()).isEmpty();
  }

  /**
   * This person's EEG has a faint heartbeat of its own. Heeding one sign alone errs in half of the
   * runs.
   */
  @Test
  void burstsAtEachStepSeldomPassForRepeats() {
    double mistaken =
        Rates.of(
            24,
            seed -> {
              ArtefactCase made = new ArtefactCase("S016R03", seed).steps(0.06);
              return !ArtefactCalibration.detect(made.prepared(made.peak(made.pattern)), BETA, seed)
                  .assessment()
                  .exclusions()
                  .repeats()
                  .isEmpty();
            });
    assertThat(mistaken).isLessThan(0.25);
  }
}
