package org.cmckit.core.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.Warning;
import org.cmckit.core.simulation.FlatCoherence;
import org.cmckit.core.simulation.Simulator;
import org.cmckit.core.spectral.Msc;
import org.cmckit.core.spectral.Welch;
import org.junit.jupiter.api.Test;

class CoherenceAnalysisTest {
  private static final CoherenceAnalysis DEFAULTS = CoherenceAnalysis.withDefaults();
  private static final FlatCoherence BETA = FlatCoherence.of(0.5).withBand(new Range(14, 36));

  @Test
  void theThreeTestsDecideWangsExampleAsHeDoes() {
    double limit = Msc.limit(10, 0.05);

    MscAssessment tremor = MscAssessment.of(10, 0.74, limit, 0.9);
    MscAssessment harmonic = MscAssessment.of(10, 0.5, limit, 0.9);

    assertThat(List.of(tremor.aboveLimit(), tremor.intervalAboveLimit(), tremor.detectable()))
        .containsExactly(true, true, true);
    assertThat(List.of(harmonic.aboveLimit(), harmonic.intervalAboveLimit(), harmonic.detectable()))
        .containsExactly(true, false, false);
    assertThat(MscAssessment.of(16, 0.3, limit, 0.9).biased()).isTrue();
    assertThat(MscAssessment.of(81, 0.3, limit, 0.9).imprecise()).isFalse();
  }

  @Test
  void estimatesAreComparedAsInWangsExample() {
    MscComparison apart = MscComparison.of(200, 0.2, 200, 0.4, 0.95);

    assertThat(apart.intervalsOverlap()).isFalse();
    assertThat(apart.p()).isBetween(1e-4, 3e-4); // Fisher's z is 3.7.
    assertThat(MscComparison.of(200, 0.2, 200, 0.2, 0.95).p()).isCloseTo(1, within(1e-4));
  }

  @Test
  void aCleanCouplingHasAPeakAndNoWarning() {
    CoherenceResult result = analyse(DEFAULTS, BETA.withDelayS(0.018).generate(1, 100, 256, 1));

    assertThat(result.peakSignificant()).isTrue();
    assertThat(result.peakFrequencyHz()).isBetween(14.0, 36.0);
    assertThat(result.bandLimit())
        .isCloseTo(
            Msc.limit(result.effectiveSegments(), 1 - Math.pow(0.95, 1.0 / 23)), within(1e-12));
    assertThat(result.assessments().get(0)).isEmpty();
    assertThat(result.assessments().get(128)).isEmpty();
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void shiftingFindsWelchsLimitInCoupledSignals() {
    for (Trials pair :
        List.of(FlatCoherence.of(0.5).generate(1, 60, 256, 1), BETA.generate(40, 2, 256, 1))) {
      assertThat(analyse(DEFAULTS.withLimitMethod(LimitMethod.TIME_SHIFT), pair).limit())
          .isCloseTo(analyse(DEFAULTS, pair).limit(), withinPercentage(10));
    }
    assertThatThrownBy(
            () ->
                analyse(
                    DEFAULTS.withLimitMethod(LimitMethod.TIME_SHIFT), BETA.generate(1, 3, 256, 1)))
        .hasMessageContaining("time-shift limit needs");
  }

  @Test
  void bortelsFormulaWarnsOutsideItsConditions() {
    CoherenceAnalysis bortel = DEFAULTS.withLimitMethod(LimitMethod.BORTEL);
    FlatCoherence strong = FlatCoherence.of(0.9).withDelayS(0.02);
    Welch halfOverlap = Welch.withDefaults().withOverlap(0.5);

    assertThat(codes(bortel, strong.generate(1, 60, 128, 1))).isEmpty();
    assertThat(codes(bortel.withWelch(halfOverlap), strong.generate(1, 60, 128, 1)))
        .containsExactly("bortel-overlap");
    assertThat(codes(bortel, strong.generate(1, 20, 128, 1)))
        .containsExactly("bortel-few-segments");
    assertThat(codes(bortel, strong.generate(60, 1, 128, 1)))
        .containsExactly("bortel-short-trials");
  }

  @Test
  void aLongDelayWarnsUntilAligned() {
    Trials pair = BETA.withDelayS(0.08).generate(1, 100, 250, 1);

    assertThat(analyse(DEFAULTS, pair).warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("by 0.08 s");
    assertThat(codes(DEFAULTS.withWelch(Welch.withDefaults().withAlignS(0.08)), pair)).isEmpty();
  }

  @Test
  void mainsWarnsOnlyInsideTheBand() {
    Trials pair =
        FlatCoherence.of(0)
            .generate(1, 60, 256, 1)
            .map(
                samples -> {
                  Arrays.setAll(
                      samples, t -> samples[t] + Math.sin(2 * Math.PI * 50 * t / 256) / 3);
                  return samples;
                });

    assertThat(codes(DEFAULTS, pair)).isEmpty();
    assertThat(analyse(DEFAULTS.withBand(new Range(30, 125)), pair).warnings())
        .anySatisfy(warning -> assertThat(warning.message()).contains("mains line at 50 Hz,"));
  }

  @Test
  void broadbandCoherenceWarnsOnlyAtZeroLag() {
    FlatCoherence broad = FlatCoherence.of(0.5);

    assertThat(codes(DEFAULTS, broad.generate(1, 60, 256, 1))).containsExactly("cross-talk");
    assertThat(codes(DEFAULTS, broad.withPhaseRad(Math.PI).generate(1, 60, 256, 1)))
        .containsExactly("cross-talk");
    assertThat(codes(DEFAULTS, broad.withDelayS(0.01).generate(1, 60, 256, 1))).isEmpty();
  }

  @Test
  void aGainThatBothChannelsShareWarns() {
    Simulator uncoupled = Simulator.withDefaults().withCoupling(Simulator.Coupling.UNCOUPLED);
    SignalPair one = uncoupled.withGainSpread(0.5).simulate(1);
    SignalPair other = uncoupled.withGainSpread(0.5).simulate(2);

    assertThat(DEFAULTS.analyse(one.eeg(), one.emg()).warnings())
        .extracting(Warning::code)
        .contains("shared-loudness");
    assertThat(DEFAULTS.analyse(one.eeg(), other.emg()).warnings())
        .extracting(Warning::code)
        .doesNotContain("shared-loudness");
  }

  private static List<String> codes(CoherenceAnalysis analysis, Trials pair) {
    return analyse(analysis, pair).warnings().stream().map(Warning::code).toList();
  }

  private static CoherenceResult analyse(CoherenceAnalysis analysis, Trials pair) {
    return analysis.analyse(pair.pick("eeg"), pair.pick("emg"));
  }
}
