package org.cmckit.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.cmckit.analysis.check.CheckResult;
import org.cmckit.analysis.check.RecordingCheck;
import org.cmckit.analysis.delay.DelayAnalysis;
import org.cmckit.analysis.preparation.Cleaning;
import org.cmckit.analysis.preparation.Montage;
import org.cmckit.analysis.preparation.Preparation;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.analysis.preparation.Preprocessing;
import org.cmckit.analysis.preparation.Rejection;
import org.cmckit.core.Channel;
import org.cmckit.core.CutTrials;
import org.cmckit.core.Cutting;
import org.cmckit.core.Event;
import org.cmckit.core.Mark;
import org.cmckit.core.Range;
import org.cmckit.core.Recording;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.Warning;
import org.cmckit.core.filter.ZeroPhaseFilter;
import org.cmckit.core.sensors.SensorLayout;
import org.cmckit.core.simulation.Simulator;
import org.cmckit.formats.Recordings;
import org.cmckit.testing.ProjectFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CleaningTest {
  private static final double RATE_HZ = 160;
  private static final SignalPair CAP =
      Simulator.withDefaults()
          .withChannels(19)
          .withSamplingRateHz(RATE_HZ)
          .withTrials(1)
          .withDurationS(60)
          .withSnrDb(-5)
          .simulate(1);
  private static final List<String> NAMES =
      Stream.concat(CAP.eeg().channelNames().stream(), Stream.of("FDI")).toList();

  private final double[][] values =
      IntStream.range(0, 20)
          .mapToObj(c -> CAP.eeg().join(CAP.emg()).samples(0, c))
          .toArray(double[][]::new);

  @Test
  void aSoundRecordingLosesNothing() {
    assertThat(check().marks()).isEmpty();
    assertThat(check().blinksS()).isEmpty();
    assertThat(check().channels())
        .allMatch(one -> one.humHz().isEmpty() && one.heartRate().isEmpty());
    assertThat(all().prepare().eeg().samples(0, 3)).isEqualTo(values[3]);
  }

  @ParameterizedTest
  @EnumSource
  void theCheckAndTheCleaningFindTheSameFault(Fault fault) {
    Range when = fault.spoil(channel("Pz"), values[0], RATE_HZ, new SplittableRandom(1));

    PreparedTrials trials =
        all()
            .withPreprocessing(
                Preprocessing.none().withEegFilters(List.of(ZeroPhaseFilter.highPass(2))))
            .prepare();

    assertThat(trials.provenance().marks()).isEqualTo(check().marks()).hasSize(1);
    assertThat(trials.eeg().channelNames().contains("Pz")).isNotEqualTo(fault.isLasting());
    assertThat(trials.provenance().stretches())
        .noneMatch(s -> new Range(s.originS(), s.originS() + s.samples() / RATE_HZ).overlaps(when));
    assertThat(trials.provenance().usedS())
        .isGreaterThan(fault.isLasting() ? 59.9 : 58 - when.width());
    assertThat(
            DelayAnalysis.withDefaults()
                .withVirtualChannel()
                .withSurrogates(19)
                .run(trials)
                .estimate()
                .orElseThrow()
                .fit()
                .delayS())
        .isCloseTo(0.019, within(0.003));
  }

  @Test
  void aNamedChannelIsKeptWithAWarningUnlessItIsMarked() {
    Fault.NOISY.spoil(channel("C3"), values[0], RATE_HZ, new SplittableRandom(1));
    Preparation named = all().withEeg("C3").withMontage(Montage.none().withAverageReference());

    assertThat(named.prepare().provenance().warnings())
        .extracting(Warning::code)
        .contains("channel-doubtful");
    assertThat(
            all()
                .withCleaning(Cleaning.auto().withGoodChannels(List.of("C?")))
                .prepare()
                .eeg()
                .channelNames())
        .contains("C3");
    assertThatThrownBy(
            named.withCleaning(
                    Cleaning.off().withMarks(List.of(new Mark.BadChannel("c3", "loose"))))
                ::prepare)
        .hasMessageContaining("'C3' is marked as bad (loose)");
  }

  @Test
  void whatComesWithEveryEventIsNoFault() {
    List<Event> pulses =
        IntStream.range(1, 12).mapToObj(i -> new Event(5 * i, 0, "pulse")).toList();
    pulses.forEach(pulse -> channel("C3")[(int) (pulse.timeS() * RATE_HZ) + 3] += 500);

    assertThat(RecordingCheck.withDefaults().run(recording().withEvents(pulses)).marks()).isEmpty();
    assertThat(check().marks()).containsExactly(new Mark.BadChannel("C3", "often loud"));
  }

  @Test
  void pulsesAndBriefContractionsAreNeitherDeadNorLoud() {
    double[] muscle = channel("FDI");
    Arrays.setAll(muscle, t -> muscle[t] * (t % 960 < 40 ? 50 : 1));
    assertThat(check().marks()).isEmpty();

    Arrays.setAll(muscle, t -> t % 100 == 0 ? 1 : 0);
    assertThat(check().marks()).isEmpty();
  }

  @Test
  void aLongTrialLosesOnlyItsSpoiltPartAndAShortOneIsDropped() {
    Arrays.fill(channel("FDI"), 3300, 3310, Double.NaN);

    assertThat(
            all()
                .withCutting(Cutting.withDefaults().withTrialLengthS(15))
                .prepare()
                .provenance()
                .usedS())
        .isGreaterThan(59);
    assertThat(
            all()
                .withCutting(Cutting.withDefaults().withTrialLengthS(2))
                .prepare()
                .provenance()
                .dropped())
        .containsExactly(new CutTrials.Dropped(11, CutTrials.Reason.BAD_ANNOTATION));
  }

  @Test
  void whenNothingIsLeftTheCausesAreNamed() {
    IntStream.range(0, 60).forEach(i -> channel("FDI")[80 * i] = Double.NaN);
    Arrays.fill(channel("C3"), 4800, 9600, 0);

    assertThatThrownBy(all().withEeg("C3")::prepare)
        .hasMessageContainingAll(
            "No stretch of 1 s is left",
            "'BAD missing' takes 0.375 s in 60 spans",
            "'BAD dead' takes 30 s");
  }

  @Test
  void listsTakePatternsAndExceptions() {
    assertThat(all().withEeg("all", "-F*", "-Cz").prepare().eeg().channelNames())
        .hasSize(11)
        .contains("C3")
        .doesNotContain("Cz", "Fz", "FDI");
    assertThat(all().withEeg("F*,-Fp?").prepare().eeg().channelNames())
        .containsExactlyInAnyOrder("F7", "F3", "Fz", "F4", "F8");
    assertThatThrownBy(all().withEmg("EMG*")::prepare)
        .hasMessageContaining("No channel matches 'EMG*'");
  }

  @Test
  void aReferenceAndAllStayWithinOneKind() {
    Cleaning deep =
        Cleaning.auto().withMarks(List.of(new Mark.Typed("O?", Channel.Type.INTRACRANIAL)));
    Preparation referenced =
        all().withCleaning(deep).withMontage(Montage.none().withAverageReference());

    assertThat(referenced.prepare().eeg().channelNames()).hasSize(17);
    assertThat(referenced.withEeg("O1").prepare().provenance().fileWeights(new double[] {1}))
        .containsOnlyKeys("O1", "O2");
    assertThatThrownBy(referenced.withEeg("O1", "C3")::prepare).hasMessageContaining("one kind");
  }

  @Test
  void projectedBlinksCostNoTrialAndTheWeightsStillApplyToTheFile() {
    SensorLayout layout = SensorLayout.ofLabels(NAMES);
    double size = 30 * Math.sqrt(StatUtils.variance(channel("Fp1")));
    for (int c = 0; c < 19; c++) {
      double[] own = values[c];
      double gain = size * Math.exp(4 * (layout.direction(NAMES.get(c)).orElseThrow().front() - 1));
      Arrays.setAll(own, t -> own[t] + gain * Math.exp(-Math.pow((t % 640 - 240) / 12.0, 2)));
    }
    Preparation limited =
        all()
            .withCutting(Cutting.withDefaults().withTrialLengthS(1))
            .withRejection(Rejection.none().withLimit(size / 2));

    PreparedTrials projected =
        limited.withCleaning(Cleaning.auto().withBlinksProjected()).prepare();
    Map<String, Double> weights =
        projected
            .provenance()
            .fileWeights(IntStream.range(0, 19).mapToDouble(c -> c == 0 ? 1 : 0).toArray());

    assertThat(check().blinksS()).hasSize(15);
    assertThat(limited.prepare().eeg().trialCount()).isEqualTo(45);
    assertThat(projected.eeg().trialCount()).isEqualTo(60);
    assertThat(
            weights.entrySet().stream()
                .mapToDouble(w -> w.getValue() * channel(w.getKey())[240])
                .sum())
        .isCloseTo(projected.eeg().value(1, 0, 80), within(1e-9));
  }

  @Test
  void humAndAHeartbeatAreNamedButBurstsAreNoHeartbeat() {
    double[] muscle = channel("FDI");
    double[] plain = muscle.clone();
    double size = Math.sqrt(StatUtils.variance(muscle));
    Arrays.setAll(muscle, t -> plain[t] * (t % 170 < 40 ? 6 : 1));
    assertThat(check().channels().get(19).heartRate()).isEmpty();

    DoubleUnaryOperator beat = x -> -x * Math.exp(-x * x / 2);
    Arrays.setAll(
        muscle,
        t ->
            plain[t]
                + 8 * size * beat.applyAsDouble((t % 128 - 60) / 2.0)
                + size * Math.sin(2 * Math.PI * 50 * t / RATE_HZ));
    assertThat(check().channels().get(19).heartRate().orElseThrow()).isCloseTo(75, within(1.0));
    assertThat(check().channels().get(19).humHz()).hasValue(50);
  }

  @Test
  void aResponseInEachTrialOfASecondIsNoHeartbeat() {
    double[] muscle = channel("FDI");
    double size = Math.sqrt(StatUtils.variance(muscle));
    double[][] trials = new double[30][160];
    Arrays.setAll(
        trials,
        n ->
            IntStream.range(0, 160)
                .mapToDouble(
                    t ->
                        muscle[160 * n + t]
                            - 4 * size * (t - 60) * Math.exp(-Math.pow(t - 60, 2) / 8))
                .toArray());

    CheckResult found =
        RecordingCheck.withDefaults()
            .withMarks(List.of(new Mark.Typed("FDI", Channel.Type.EMG)))
            .run(Recording.of(Trials.of("FDI", trials, 160)));

    assertThat(found.channels().get(0).heartRate()).isEmpty();
  }

  @Test
  void theThreeGripsOfARecordedForceAreFound() {
    Recording grips =
        Recordings.read(
            ProjectFiles.shared(
                "data/new-formats/bids/ieeg_gripforce/sub-testsub/ses-EphysMedOff/ieeg/sub-testsub_ses-EphysMedOff_task-gripforce_run-0_ieeg.vhdr"));

    List<Range> holds =
        RecordingCheck.withDefaults().withContractions("MOV_RIGHT").run(grips).trialsS();

    // The force peaks at these times.
    assertThat(holds)
        .satisfiesExactly(
            a -> assertThat(a.contains(3.5)).isTrue(),
            b -> assertThat(b.contains(10.6)).isTrue(),
            c -> assertThat(c.contains(15.6)).isTrue());
  }

  private double[] channel(String name) {
    return values[NAMES.indexOf(name)];
  }

  private Recording recording() {
    return Recording.of(Trials.of(NAMES, new double[][][] {values}, RATE_HZ));
  }

  private Preparation all() {
    return Preparation.of(recording()).withAllEeg().withEmg("FDI");
  }

  private CheckResult check() {
    return RecordingCheck.withDefaults().run(recording());
  }
}
