package org.cmckit.enhancement;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cmckit.core.SignalPair;
import org.cmckit.core.internal.Parallel;
import org.cmckit.core.internal.Seeds;
import org.cmckit.core.internal.Text;
import org.cmckit.core.simulation.Simulator;
import org.cmckit.core.simulation.Simulator.Coupling;
import org.cmckit.dictionary.Admm;
import org.cmckit.dictionary.Blotless;
import org.cmckit.dictionary.KSvd;

/** What each enhancer gives in sample, by chance, held out and on new trials. */
public final class EnhancementFigures {
  static final Simulator STEADY = Simulator.withDefaults();
  static final Simulator WEAK = STEADY.withSnrDb(-15);
  static final Simulator BURSTS = STEADY.withCoupling(Coupling.BURSTS);
  static final Simulator UNCOUPLED = STEADY.withCoupling(Coupling.UNCOUPLED);

  private EnhancementFigures() {}

  /** One experiment. Chance and held-out values are NaN unless they were asked for. */
  record Run(double inSample, double chance, double heldOut, double newRaw, double newEnhanced) {}

  static List<Run> runs(
      Enhancer enhancer, Simulator model, int experiments, int newTrials, boolean validate) {
    return Parallel.map(
        experiments,
        i -> {
          SignalPair pair = model.simulate(i);
          SignalPair fresh = model.withTrials(newTrials).simulate(Seeds.derive(i, "new", 0));
          EnhancerModel fitted = enhancer.fit(pair.eeg(), pair.emg());
          return new Run(
              fitted.msc(pair.eeg(), pair.emg()),
              validate
                  ? ChanceLevel.of(enhancer, fitted, pair.eeg(), pair.emg(), 20, i).mean()
                  : Double.NaN,
              validate
                  ? CrossValidation.folds(5).score(enhancer, pair.eeg(), pair.emg()).enhanced()
                  : Double.NaN,
              enhancer.search().find(pair.eeg(), pair.emg()).msc(fresh.eeg(), fresh.emg()),
              fitted.msc(fresh.eeg(), fresh.emg()));
        });
  }

  static double mean(List<Run> runs, ToDoubleFunction<Run> value) {
    return runs.stream().mapToDouble(value).average().orElseThrow();
  }

  /** Enhanced over raw coherence on new trials, as a ratio of means. */
  static double gain(List<Run> runs) {
    return mean(runs, Run::newEnhanced) / mean(runs, Run::newRaw);
  }

  /** Takes the enhancers to measure; all by default. */
  public static void main(String[] arguments) {
    List<String> asked = List.of(arguments);
    SparseEnhancer rowWise =
        new SparseEnhancer(Blotless.withDefaults(), Admm.withDefaults(), Selection.ROW_WISE);
    System.out.println(
        "| Enhancer | Data | Runs | In-sample | Chance | Held-out | New: raw | New: enhanced | Gain"
            + " |\n|---|---|---|---|---|---|---|---|---|");
    if (asked.isEmpty() || asked.contains("matched")) {
      rows("matched", MatchedEnhancer.withDefaults(), 200, 1000);
    }
    if (asked.isEmpty() || asked.contains("row-wise")) {
      rows("row-wise", rowWise, 20, 600);
    }
    if (asked.isEmpty() || asked.contains("validated")) {
      // K-SVD, because this enhancer learns three dictionaries a fit.
      SparseEnhancer quick =
          new SparseEnhancer(KSvd.withDefaults(), Admm.withDefaults(), Selection.ROW_WISE);
      rows("validated", new ValidatedEnhancer(quick), 8, 600);
    }
  }

  private static void rows(String name, Enhancer enhancer, int experiments, int newTrials) {
    row(name, "uncoupled", runs(enhancer, UNCOUPLED, experiments, newTrials, true), false);
    row(name, "-15 dB", runs(enhancer, WEAK, experiments, newTrials, false), true);
    row(name, "-10 dB", runs(enhancer, STEADY, experiments, newTrials, true), true);
    row(name, "bursts", runs(enhancer, BURSTS, experiments, newTrials, false), true);
  }

  private static void row(String name, String data, List<Run> runs, boolean coupled) {
    double gain = gain(runs);
    double error = error(runs, run -> run.newEnhanced() - gain * run.newRaw());
    System.out.println(
        Text.format(
                "| `%s` | %s | %d | %.3f | %.3f | %.3f ± %.3f | %.3f | %.3f | %s |",
                name,
                data,
                runs.size(),
                mean(runs, Run::inSample),
                mean(runs, Run::chance),
                mean(runs, Run::heldOut),
                error(runs, Run::heldOut),
                mean(runs, Run::newRaw),
                mean(runs, Run::newEnhanced),
                coupled ? Text.format("%.2f ± %.2f", gain, error / mean(runs, Run::newRaw)) : "")
            .replaceAll("NaN( ± NaN)?", ""));
  }

  private static double error(List<Run> runs, ToDoubleFunction<Run> value) {
    double mean = mean(runs, value);
    return Math.sqrt(
        mean(runs, run -> Math.pow(value.applyAsDouble(run) - mean, 2)) / (runs.size() - 1));
  }
}
