package org.cmckit.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cmckit.analysis.Scenes.prepared;
import static org.cmckit.analysis.TwoConditions.Model.flat;
import static org.cmckit.analysis.TwoConditions.QUICK;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.cmckit.analysis.compare.CompareAnalysis;
import org.cmckit.analysis.compare.CompareResult;
import org.cmckit.analysis.compare.CompareResult.Conclusion;
import org.cmckit.analysis.compare.Condition;
import org.cmckit.analysis.compare.DifferenceCluster;
import org.cmckit.analysis.compare.MscDifference;
import org.cmckit.analysis.compare.Pairing;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Threads;
import org.cmckit.core.Trials;
import org.cmckit.core.Warning;
import org.cmckit.core.artefacts.Artefact;
import org.cmckit.core.simulation.Simulator;
import org.cmckit.core.spectral.Detrend;
import org.cmckit.core.spectral.Welch;
import org.cmckit.formats.Recordings;
import org.cmckit.testing.PeerTable;
import org.cmckit.testing.ProjectFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompareAnalysisTest {
  private static final SignalPair STRONG = flat(60, 0.4).within(19.5, 29.5).simulate(1);
  private static final SignalPair NONE = flat(30, 0).simulate(2);

  @Test
  void zIsFieldTrips() {
    Trials all =
        Recordings.read(ProjectFiles.shared("reference/peers/network.mat")).readStretches().get(0);
    Trials first = all.pickTrials(IntStream.range(0, 20).toArray());
    Trials rest = all.pickTrials(IntStream.range(20, 60).toArray());
    CompareAnalysis analysis =
        QUICK
            .withWelch(Welch.withDefaults().withSegmentS(2).withSmoothingHz(2))
            .withBand(new Range(14, 100));
    Map.of("z_same", 1, "z_different", 3)
        .forEach(
            (column, muscle) -> {
              CompareResult result =
                  analysis.run(
                      PreparedTrials.of(first.pickChannels(0), first.pickChannels(1)),
                      PreparedTrials.of(rest.pickChannels(0), rest.pickChannels(muscle)));
              assertThat(result.strongest().z())
                  .containsExactly(PeerTable.named("fieldtrip_zcoh").column(column), within(1e-8));
            });
  }

  @Test
  void findsWhereAndHowMuchTheConditionsDiffer() {
    CompareResult result = QUICK.run(prepared(NONE), prepared(STRONG));
    assertThat(result.conclusion()).isEqualTo(Conclusion.DIFFERENT);
    DifferenceCluster cluster = result.clusters().get(0);
    assertThat(cluster.larger()).isEqualTo(Condition.B);
    assertThat(cluster.bandHz().low()).isBetween(18.0, 21.0);
    assertThat(cluster.bandHz().high()).isBetween(28.0, 31.0);
    MscDifference size = result.strongest().inBand();
    assertThat(-0.4 * 10 / 23).isBetween(size.lower(), size.upper());
    assertThat(size.upper()).isNegative();
  }

  @ParameterizedTest
  @EnumSource(Detrend.class)
  void theSpectraAreWelchs(Detrend detrend) {
    Welch welch = Welch.withDefaults().withSegmentS(0.5).withDetrend(detrend);
    assertThat(
            QUICK
                .withWelch(welch)
                .run(prepared(STRONG), prepared(NONE))
                .strongest()
                .msc(Condition.A))
        .containsExactly(welch.estimate(STRONG.eeg(), STRONG.emg()).msc(), within(1e-9));
  }

  @Property(tries = 10, seed = "1")
  void gainsAndPolarityChangeNothing(
      @ForAll @IntRange(min = -6, max = 6) int decades, @ForAll @IntRange(max = 1000) int seed) {
    TwoConditions plain = TwoConditions.between("", flat(12, 0.2), flat(20, 0.1));
    CompareResult expected = plain.run(seed);
    CompareResult scaled = plain.withGainsInA(Math.pow(10, decades), -3).run(seed);
    assertThat(scaled.p()).isEqualTo(expected.p());
    assertThat(scaled.strongest().inBand().lower())
        .isCloseTo(expected.strongest().inBand().lower(), within(1e-9));
  }

  @Test
  void threadsChangeNothing() {
    Supplier<CompareResult> run = () -> QUICK.run(prepared(STRONG), prepared(NONE));
    assertThat(Threads.limit(1, run).clusters()).isEqualTo(run.get().clusters());
  }

  @Test
  void pairsThePartsOfATrialAndKeepsThoseWithoutAPartner() {
    List<SignalPair> parts = TwoConditions.paired("", flat(24, 0.2).lasting(3), 0).data().apply(1);
    SignalPair fewer =
        Scenes.eachSide(parts.get(0), side -> side.pickTrials(IntStream.range(3, 24).toArray()));
    CompareResult result =
        QUICK.withPairing(Pairing.BY_TIME).run(prepared(fewer), prepared(parts.get(1)));
    assertThat(result.pairs()).isEqualTo(21);
    assertThat(result.units(Condition.A)).isEqualTo(21);
    assertThat(result.units(Condition.B)).isEqualTo(48);
    assertThatThrownBy(
            () -> QUICK.withPairing(Pairing.BY_NUMBER).run(prepared(fewer), prepared(parts.get(1))))
        .hasMessageContaining("A has 21 and B has 24");
  }

  @Test
  void anArtefactInEitherConditionMakesTheDifferenceSuspect() {
    SignalPair clean = Scenes.NOISE.simulate(1);
    SignalPair other = Scenes.NOISE.simulate(2);
    CompareAnalysis wide = QUICK.withBand(new Range(14, 55));
    Map.of(
            Artefact.HUM, Scenes.withHum(other, 50, 1, 1),
            Artefact.EVOKED_RESPONSE, Scenes.withResponse(other, 2),
            Artefact.CROSS_TALK, Scenes.withCrossTalk(other, 0.5))
        .forEach(
            (artefact, spoilt) -> {
              CompareResult inB = wide.run(prepared(clean), prepared(spoilt));
              assertThat(inB.conclusion()).as("%s", artefact).isEqualTo(Conclusion.SUSPECT);
              assertThat(message(inB, artefact.code())).startsWith("In condition B");
              assertThat(message(wide.run(prepared(spoilt), prepared(clean)), artefact.code()))
                  .startsWith("In condition A");
            });
  }

  @Test
  void aTrueDifferenceSurvivesHum() {
    SignalPair coupled = Scenes.withHum(Scenes.COUPLED.withSnrDb(-3).simulate(1), 50, 1, 1);
    CompareResult result =
        QUICK
            .withBand(new Range(14, 55))
            .run(prepared(coupled), prepared(Scenes.NOISE.simulate(2)));
    assertThat(result.assessment().artefacts()).containsExactly(Artefact.HUM);
    assertThat(result.conclusion()).isEqualTo(Conclusion.DIFFERENT);
  }

  @Test
  void clustersSpreadOverNeighboursThatBothConditionsHave() {
    Simulator cap = Scenes.COUPLED.withChannels(19).withTrials(30).withSnrDb(-3);
    SignalPair rest = cap.withCoupling(Simulator.Coupling.UNCOUPLED).simulate(2);
    Trials withoutFirst = rest.eeg().pickChannels(IntStream.range(1, 19).toArray());
    PreparedTrials grip = prepared(cap.simulate(1));
    CompareResult result = QUICK.run(grip, PreparedTrials.of(withoutFirst, rest.emg()));
    assertThat(result.strongest().name()).isEqualTo("C3");
    assertThat(result.clusters().get(0).channels()).hasSizeGreaterThan(2);
    assertThat(message(result, "channels-left-out")).contains(rest.eeg().channelNames().get(0));

    CompareResult mixed = QUICK.withVirtualChannel().run(grip, prepared(rest));
    assertThat(mixed.mix().orElseThrow().peakChannel()).isEqualTo("C3");
    assertThat(mixed.strongest().inBand().a()).isGreaterThan(result.strongest().inBand().a());
    assertThat(mixed.strongest().inBand().b()).isCloseTo(0, within(0.03));
  }

  @Test
  void bringsTwoRatesToTheLower() {
    CompareResult result =
        QUICK.run(prepared(Scenes.COUPLED.withSnrDb(0).simulate(1)), prepared(NONE));
    assertThat(message(result, "rates-differ")).contains("compared at 96 Hz");
    assertThat(result.clusters().get(0).larger()).isEqualTo(Condition.A);
    assertThat(result.differ()).isTrue();
  }

  @Test
  void refusesConditionsThatShareSamples() {
    assertThatThrownBy(() -> QUICK.run(prepared(NONE), prepared(NONE)))
        .hasMessageContaining("30 of the 30 trials of B hold samples of A");
    SignalPair whole = flat(1, 0).lasting(60).simulate(1);
    assertThatThrownBy(
            () ->
                QUICK.run(
                    prepared(Scenes.eachSide(whole, side -> side.slice(0, 3000))),
                    prepared(Scenes.eachSide(whole, side -> side.slice(2500, 5500)))))
        .hasMessageContaining("The conditions overlap");
  }

  @Test
  void conditionsThatOnlyResembleEachOtherAreComparedWithAWarning() {
    Simulator continuous = Scenes.NOISE.withTrials(1).withDurationS(20);
    SignalPair a = Scenes.withHum(continuous.simulate(1), 50, 5, 1);
    SignalPair b = Scenes.withHum(continuous.simulate(2), 50, 5, 1);
    assertThat(message(QUICK.run(prepared(a), prepared(b)), "conditions-alike")).contains("hum");
  }

  @Test
  void saysWhenThereIsTooLittleForAlpha() {
    assertThatThrownBy(() -> QUICK.run(prepared(NONE), prepared(flat(3, 0).simulate(1))))
        .hasMessageContaining("but B has 3");
    TwoConditions few = TwoConditions.paired("", flat(5, 0.2).lasting(2), 0);
    assertThat(message(few.run(1), "too-few-trials-for-alpha")).contains("below 0.063");
    assertThat(
            message(
                QUICK.withPermutations(9).run(prepared(STRONG), prepared(NONE)),
                "too-few-surrogates"))
        .contains("9 permutations");
  }

  private static String message(CompareResult result, String code) {
    assertThat(result.warnings()).extracting(Warning::code).contains(code);
    return result.warnings().stream()
        .filter(warning -> warning.code().equals(code))
        .findFirst()
        .orElseThrow()
        .message();
  }
}
