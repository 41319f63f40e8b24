package org.cmckit.analysis.group;

import static org.cmckit.analysis.group.GroupDesigns.ANALYSIS;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.cmckit.core.Range;
import org.cmckit.core.simulation.FlatCoherence;
import org.cmckit.core.spectral.Welch;

/**
 * The paired contrast and the pooled test from simulated signals, where the calibration draws
 * Fourier coefficients. The argument is the number of studies.
 */
public final class GroupFigures {
  private GroupFigures() {}

  /** Prints the rates. */
  public static void main(String[] arguments) {
    int runs = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 2000;
    FlatCoherence weak = FlatCoherence.of(0.05);
    paired("Equal MSC of 0.05, 20 against 60 trials", runs, weak, 20, weak, 60);
    Range raised = new Range(20, 30);
    paired(
        "0.08 against 0.05 at 20-30 Hz, 100 trials",
        runs / 5,
        FlatCoherence.of(0.08).withBand(raised),
        100,
        weak.withBand(raised),
        100);
    String label = "Six uncoupled subjects pooled, 100 trials of 0.5 s";
    List<Double> ps =
        GroupDesigns.repeat(
            label, runs, r -> ANALYSIS.pool(cohort(6, FlatCoherence.of(0), 100, 0.5, r)).p());
    GroupDesigns.rate(label, ps, p -> p <= 0.05);
  }

  private static void paired(
      String label, int runs, FlatCoherence first, int trials, FlatCoherence second, int others) {
    GroupDesigns.fired(
        label,
        runs,
        r ->
            GroupDesigns.paired(
                cohort(12, first, trials, 1, r),
                cohort(12, second, others, 1, r),
                ANALYSIS.withSeed(r.nextLong())));
  }

  private static Map<String, SubjectSpectrum> cohort(
      int size, FlatCoherence truth, int trials, double seconds, SplittableRandom random) {
    Welch welch = Welch.withDefaults().withSegmentS(seconds);
    return Cohorts.of(
        "s", size, s -> Cohorts.estimated(Cohorts.signals(truth, trials, seconds, random), welch));
  }
}
