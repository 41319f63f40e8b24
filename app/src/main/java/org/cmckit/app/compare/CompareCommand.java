package org.cmckit.app.compare;

import com.google.inject.Inject;
import java.util.List;
import org.cmckit.analysis.compare.CompareAnalysis;
import org.cmckit.analysis.compare.CompareResult;
import org.cmckit.analysis.compare.Condition;
import org.cmckit.app.coherence.SpectralOptions;
import org.cmckit.app.command.Command;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.detect.DetectionOptions;
import org.cmckit.app.input.Input;
import org.cmckit.app.input.InputLoader;
import org.cmckit.app.input.InputOptions;
import org.cmckit.app.report.Report;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.app.spatial.SpatialOptions;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Progress;

/** {@code cmc compare}: whether coherence differs between two conditions of one subject. */
public final class CompareCommand implements Command {
  private static final Option<Integer> PERMUTATIONS =
      DetectionOptions.SURROGATES
          .withDescription("The permutations behind p.")
          .withDefault(CompareAnalysis.withDefaults().permutations());

  private static final Option<?> RUNS =
      InputOptions.RUNS.withDescription("Further runs to pool with A.");

  private final InputLoader loader;

  @Inject
  CompareCommand(InputLoader loader) {
    this.loader = loader;
  }

  /** The command's options. */
  public static List<Option<?>> options() {
    return SharedOptions.join(
        List.of(
            List.of(InputOptions.FILE, InputOptions.EEG, InputOptions.EMG),
            VersusOptions.OPTIONS,
            InputOptions.ANALYSIS.stream()
                .<Option<?>>map(option -> option.equals(InputOptions.RUNS) ? RUNS : option)
                .toList(),
            List.of(
                SpatialOptions.ENHANCER.withDescription(
                    "Compare one mix of the channels, fitted to both conditions alike."),
                SharedOptions.BAND,
                SharedOptions.ALPHA,
                PERMUTATIONS,
                SharedOptions.SEED),
            SpectralOptions.OPTIONS,
            SharedOptions.RESULT_FOLDER));
  }

  @Override
  public Outcome run(Settings settings, Progress progress) {
    CompareAnalysis analysis = analysis(settings);
    Settings ofB = VersusOptions.ofB(settings);
    Input a = load(Condition.A, settings);
    Input b = load(Condition.B, ofB);
    CompareResult result = analysis.run(a.trials(), b.trials());

    Outcome outcome = new Outcome("compare", settings);
    outcome.keys().set("input", a.toJson());
    outcome.keys().set("versusInput", b.toJson());
    describe(Condition.A, a, outcome);
    describe(Condition.B, b, outcome);
    outcome.warn(result.warnings());
    CompareWords words =
        new CompareWords(result, VersusOptions.name(settings), VersusOptions.name(ofB));
    CompareKeys.record(result, words, outcome);
    words.say(outcome);
    Report.attach(outcome, () -> CompareReport.of(result, words, outcome));
    return outcome;
  }

  @Override
  public Settings check(Settings settings) {
    loader.check(settings);
    loader.check(VersusOptions.ofB(settings));
    analysis(settings);
    return settings;
  }

  private Input load(Condition condition, Settings settings) {
    try {
      return loader.load(settings);
    } catch (InvalidInputException e) {
      throw new InvalidInputException("In condition " + condition + ": " + e.getMessage(), e);
    }
  }

  private static void describe(Condition condition, Input input, Outcome outcome) {
    Outcome own = new Outcome("compare", outcome.settings());
    input.describeIn(own);
    outcome.say("%s  %s", condition, String.join(" ", own.summary()));
  }

  private static CompareAnalysis analysis(Settings settings) {
    CompareAnalysis analysis =
        CompareAnalysis.withDefaults()
            .withWelch(SpectralOptions.welch(settings))
            .withBand(settings.get(SharedOptions.BAND))
            .withAlpha(settings.get(SharedOptions.ALPHA))
            .withLevel(settings.get(SpectralOptions.LEVEL))
            .withPermutations(settings.get(PERMUTATIONS))
            .withSeed(settings.get(SharedOptions.SEED))
            .withPairing(VersusOptions.pairing(settings));
    return settings.isGiven(SpatialOptions.ENHANCER) ? analysis.withVirtualChannel() : analysis;
  }
}
