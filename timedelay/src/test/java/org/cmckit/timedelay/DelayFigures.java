package org.cmckit.timedelay;

import static org.cmckit.timedelay.DelayExperiment.coupling;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cmckit.core.Trials;
import org.cmckit.core.simulation.FlatCoherence;
import org.cmckit.core.spectral.Welch;
import org.cmckit.timedelay.DelayExperiment.Outcomes;

/**
 * Coverage, bias and variance of every estimator on the same recordings. Arguments: the runs; flat
 * or departures.
 */
public final class DelayFigures {
  private static final int RATE_HZ = 512;

  private DelayFigures() {}

  public static void main(String[] arguments) {
    int runs = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1000;
    System.out.println("Each fit: coverage %, bias ms, SD ms, variance over the Cramer-Rao bound");
    String part = arguments.length > 1 ? arguments[1] : "all";
    if (!part.equals("departures")) {
      flat(runs);
    }
    if (!part.equals("flat")) {
      departures(runs);
    }
  }

  private static void flat(int runs) {
    for (double msc : new double[] {0.05, 0.1, 0.3}) {
      report("70% overlap", msc, new DelayExperiment(coupling(msc), 1, 0.7, RATE_HZ, runs));
      report("no overlap", msc, new DelayExperiment(coupling(msc), 1, 0, RATE_HZ, runs));
      report("75 trials of 2 s", msc, new DelayExperiment(coupling(msc), 75, 0.7, RATE_HZ, runs));
      report("300 of 0.5 s", msc, new DelayExperiment(coupling(msc), 300, 0.7, RATE_HZ, runs));
    }
  }

  private static void departures(int runs) {
    FlatCoherence inBand = coupling(0.1).withBand(DelayExperiment.BAND);
    report("coupled in 14:35, 75 trials", 0.1, new DelayExperiment(inBand, 75, 0.7, RATE_HZ, runs));
    FlatCoherence turned = coupling(0.1).withPhaseRad(0.2);
    report("phase 0.2 rad", 0.1, new DelayExperiment(turned, 1, 0.7, RATE_HZ, runs));
    for (double gainSpread : new double[] {0, 0.5}) {
      coloured(gainSpread, runs);
    }
    long passed = IntStream.range(0, runs).filter(DelayFigures::uncoupledPassesPeakRule).count();
    System.out.printf("The 1.3 x limit rule passes %.1f%% of uncoupled%n", 100.0 * passed / runs);
  }

  private static void coloured(double gainSpread, int runs) {
    Outcomes outcomes = DelayExperiment.coloured(gainSpread, runs);
    System.out.printf(
        "Coloured spectra, gain spread %s: without %.1f %+.2f | with %.1f %+.2f | rejects %.1f | warns of loudness %.1f%n",
        gainSpread,
        100 * outcomes.coverage(DelayExperiment::withoutPhase),
        outcomes.biasMs(DelayExperiment::withoutPhase),
        100 * outcomes.coverage(DelayExperiment::withPhase),
        outcomes.biasMs(DelayExperiment::withPhase),
        100 * outcomes.rejections(),
        100
            * outcomes.share(
                e -> e.warnings().stream().anyMatch(w -> w.code().equals("shared-loudness"))));
  }

  private static boolean uncoupledPassesPeakRule(int run) {
    Trials pair = FlatCoherence.of(0).generate(1, 150, RATE_HZ, run);
    return PeakRule.of(Welch.withDefaults().estimate(pair.pick("eeg"), pair.pick("emg")), 0.05)
        .orElseThrow()
        .passed();
  }

  private static void report(String title, double msc, DelayExperiment experiment) {
    DelayEstimator[] estimators = {
      GeneralisedCorrelation.withDefaults(),
      PhaseSlope.withDefaults(),
      CrossCorrelation.withDefaults()
    };
    List<Outcomes> outcomes = experiment.run(estimators);
    System.out.printf("MSC %s, %s%n", msc, title);
    for (int e = 0; e < 2; e++) {
      Outcomes one = outcomes.get(e);
      System.out.printf(
          "  %-22s without %s | with %s | two-step %s | phase test rejects %.1f%n",
          estimators[e].getClass().getSimpleName(),
          cell(one, DelayExperiment::withoutPhase, msc, false),
          cell(one, DelayExperiment::withPhase, msc, true),
          cell(one, DelayEstimate::fit, msc, false),
          100 * one.rejections());
    }
    System.out.println(
        "  CrossCorrelation " + cell(outcomes.get(2), DelayEstimate::fit, msc, false));
    if (experiment.trials() > 1) {
      Outcomes lagged = experiment.run(LaggedCoherence.withDefaults().withResamples(399)).get(0);
      System.out.println("  LaggedCoherence " + cell(lagged, DelayEstimate::fit, msc, true));
    }
  }

  private static String cell(
      Outcomes outcomes, Function<DelayEstimate, DelayFit> fit, double msc, boolean freePhase) {
    return String.format(
        "%.1f %+.2f %.2f %.2f",
        100 * outcomes.coverage(fit),
        outcomes.biasMs(fit),
        1000 * Math.sqrt(outcomes.variance(fit)),
        outcomes.variance(fit) / DelayExperiment.bound(msc, freePhase));
  }
}
