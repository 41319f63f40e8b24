package org.cmckit.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.cmckit.analysis.coherence.SpectrumAnalysis;
import org.cmckit.analysis.coherence.SpectrumResult;
import org.cmckit.analysis.delay.DelayAnalysis;
import org.cmckit.analysis.delay.DelayResult;
import org.cmckit.analysis.detect.DetectAnalysis;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.simulation.Simulator;
import org.cmckit.core.statistics.CoherenceResult;
import org.cmckit.enhancement.Detector;
import org.cmckit.testing.Rates;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Whether limits, intervals and verdicts hold for a fitted mix, on a simulated cap. */
@Tag("long")
class VirtualChannelCalibration {
  private static final int RUNS = Integer.getInteger("runs", 200);
  private static final Range BETA = new Range(14, 36);
  private static final Simulator CAP =
      Simulator.withDefaults()
          .withChannels(16)
          .withSamplingRateHz(160)
          .withTrials(1)
          .withDurationS(50)
          .withDelaysS(0.02);
  static final Simulator NOISE = CAP.withCoupling(Simulator.Coupling.UNCOUPLED).withSnrDb(-30);

  @Test
  void theSpectrumsLimitsAndPHoldWithoutCoupling() {
    double[] rates =
        SpatialCalibration.means(
            RUNS,
            seed -> {
              SpectrumResult result =
                  SpectrumAnalysis.withDefaults()
                      .withVirtualChannel()
                      .withSurrogates(99)
                      .withSeed(seed)
                      .run(prepared(NOISE.simulate(seed)));
              CoherenceResult found = result.coherence();
              double above =
                  IntStream.of(found.spectrum().definedBinsIn(BETA))
                      .map(bin -> found.spectrum().msc(bin) > found.limit() ? 1 : 0)
                      .average()
                      .orElseThrow();
              return new double[] {
                above, found.peakSignificant() ? 1 : 0, result.p() <= 0.05 ? 1 : 0
              };
            });

    // Neighbouring frequencies are dependent, so the band's 23 count as 8.
    assertThat(Rates.shown("above the limit", rates[0])).isLessThan(Rates.most(8 * RUNS, 0.05));
    assertThat(Rates.shown("above the band's limit", rates[1])).isLessThan(Rates.most(RUNS, 0.05));
    assertThat(Rates.shown("p <= 0.05", rates[2]))
        .isBetween(Rates.least(RUNS, 0.05), Rates.most(RUNS, 0.05));
  }

  @Test
  void theDelaysIntervalCoversAndTrueCouplingIsNotSuspect() {
    double[] rates =
        SpatialCalibration.means(
            RUNS,
            seed -> {
              DelayResult result =
                  DelayAnalysis.withDefaults()
                      .withVirtualChannel()
                      .withSurrogates(99)
                      .run(prepared(CAP.withSnrDb(-12).simulate(seed)));
              boolean covers =
                  result
                      .phaseFits()
                      .filter(fits -> fits.withoutPhase().intervalS().contains(0.02))
                      .isPresent();
              return new double[] {
                result.estimate().isPresent() ? 1 : 0,
                covers ? 1 : 0,
                result.verdict() == Verdict.SUSPECT ? 1 : 0
              };
            });

    assertThat(Rates.shown("a delay is given", rates[0])).isGreaterThan(0.9);
    assertThat(Rates.shown("its interval covers", rates[1] / rates[0]))
        .isGreaterThan(Rates.least(RUNS, 0.95));
    assertThat(Rates.shown("called suspect", rates[2])).isLessThan(Rates.most(RUNS, 0.02));
  }

  @Test
  void crossTalkOverTheCapIsNotCoupled() {
    assertRarelyCoupled(
        "cross-talk",
        BETA,
        seed -> {
          SignalPair noise = NOISE.simulate(seed);
          return new SignalPair(
              CapScenes.spread(noise.eeg(), noise.emg(), strength(0.02, 2, seed), seed),
              noise.emg());
        });
  }

  @Test
  void humOverTheCapIsNotCoupled() {
    assertRarelyCoupled(
        "hum",
        new Range(30, 65),
        seed -> CapScenes.withHum(NOISE.simulate(seed), strength(0.02, 10, seed), seed));
  }

  private static void assertRarelyCoupled(
      String label, Range band, LongFunction<SignalPair> scene) {
    double[] rates =
        SpatialCalibration.means(
            RUNS,
            seed -> {
              Verdict verdict =
                  DetectAnalysis.withDefaults()
                      .withDetector(
                          Detector.withDefaults().withBand(band).withSurrogates(99).withSeed(seed))
                      .run(prepared(scene.apply(seed)))
                      .verdict();
              return new double[] {
                verdict == Verdict.COUPLED ? 1 : 0, verdict == Verdict.SUSPECT ? 1 : 0
              };
            });

    assertThat(Rates.shown(label + " is suspect", rates[1])).isGreaterThan(0.5);
    assertThat(Rates.shown(label + " is coupled", rates[0])).isLessThan(Rates.most(RUNS, 0.05));
  }

  private static double strength(double least, double most, long seed) {
    return least * Math.pow(most / least, new SplittableRandom(-seed).nextDouble());
  }

  private static PreparedTrials prepared(SignalPair pair) {
    return PreparedTrials.of(pair.eeg(), pair.emg());
  }
}
