package org.cmckit.timedelay;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Parallel;
import org.cmckit.core.simulation.FlatCoherence;
import org.cmckit.core.simulation.Simulator;
import org.cmckit.core.spectral.Welch;

/** Repeated recordings of 150 s with a flat MSC and a known delay, fitted in 14-35 Hz. */
record DelayExperiment(FlatCoherence signals, int trials, double overlap, double rateHz, int runs) {
  static final double DELAY_S = 0.0173;
  static final Range BAND = new Range(14, 35);
  private static final double DURATION_S = 150;

  static FlatCoherence coupling(double msc) {
    return FlatCoherence.of(msc).withDelayS(DELAY_S);
  }

  /** The Cramer-Rao bound on the variance of the delay, from the band's 22 cells of 1 Hz. */
  static double bound(double msc, boolean freePhase) {
    double centre = freePhase ? 24.5 : 0;
    double spread =
        IntStream.rangeClosed(14, 35)
            .mapToDouble(f -> Math.pow(2 * Math.PI * (f - centre), 2))
            .sum();
    return (1 - msc) / (2 * DURATION_S * msc * spread);
  }

  /**
   * The default estimator on the simulator's EEG-like and EMG-like spectra: 200 trials, MSC 0.1.
   */
  static Outcomes coloured(double gainSpread, int runs) {
    Simulator simulator =
        Simulator.withDefaults()
            .withSamplingRateHz(512)
            .withSnrDb(-13)
            .withDelaysS(DELAY_S)
            .withGainSpread(gainSpread);
    return new Outcomes(
        Parallel.map(
            runs,
            run -> {
              SignalPair pair = simulator.simulate(run);
              return GeneralisedCorrelation.withDefaults()
                  .estimate(pair.eeg(), pair.emg(), DelaySearch.withDefaults());
            }));
  }

  static DelayFit withoutPhase(DelayEstimate estimate) {
    return estimate.phaseFits().orElseThrow().withoutPhase();
  }

  static PhaseFits.WithPhase phase(DelayEstimate estimate) {
    return estimate.phaseFits().orElseThrow().withPhase().orElseThrow();
  }

  static DelayFit withPhase(DelayEstimate estimate) {
    return phase(estimate).fit();
  }

  /** The outcomes of each estimator, all on the same recordings. */
  List<Outcomes> run(DelayEstimator... estimators) {
    DelaySearch search =
        DelaySearch.withDefaults()
            .withBand(BAND)
            .withWelch(Welch.withDefaults().withOverlap(overlap));
    List<List<DelayEstimate>> byRun =
        Parallel.map(
            runs,
            run -> {
              Trials pair = signals.generate(trials, DURATION_S / trials, rateHz, run);
              return List.of(estimators).stream()
                  .map(e -> e.estimate(pair.pick("eeg"), pair.pick("emg"), search.withSeed(run)))
                  .toList();
            });
    return IntStream.range(0, estimators.length)
        .mapToObj(e -> new Outcomes(byRun.stream().map(run -> run.get(e)).toList()))
        .toList();
  }

  record Outcomes(List<DelayEstimate> estimates) {
    double share(Predicate<DelayEstimate> condition) {
      return estimates.stream().filter(condition).count() / (double) estimates.size();
    }

    double coverage(Function<DelayEstimate, DelayFit> fit) {
      return share(estimate -> fit.apply(estimate).intervalS().contains(DELAY_S));
    }

    double rejections() {
      return share(estimate -> phase(estimate).significant());
    }

    double biasMs(Function<DelayEstimate, DelayFit> fit) {
      return 1000 * (StatUtils.mean(delays(fit)) - DELAY_S);
    }

    double variance(Function<DelayEstimate, DelayFit> fit) {
      return StatUtils.variance(delays(fit));
    }

    private double[] delays(Function<DelayEstimate, DelayFit> fit) {
      return estimates.stream().map(fit).mapToDouble(DelayFit::delayS).toArray();
    }
  }
}
