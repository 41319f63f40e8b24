package org.cmckit.app.enhance;

import com.google.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cmckit.analysis.enhance.EnhanceAnalysis;
import org.cmckit.analysis.enhance.EnhanceResult;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.app.command.Command;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.detect.DetectionView;
import org.cmckit.app.input.Input;
import org.cmckit.app.input.InputLoader;
import org.cmckit.app.input.InputOptions;
import org.cmckit.app.report.Report;
import org.cmckit.app.settings.Settings;
import org.cmckit.core.Backend;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Progress;
import org.cmckit.core.internal.Parallel;

/** {@code cmc enhance}: the main job. */
public final class EnhanceCommand implements Command {
  private final InputLoader loader;
  private final AnalysisMaker maker;

  @Inject
  EnhanceCommand(InputLoader loader, AnalysisMaker maker) {
    this.loader = loader;
    this.maker = maker;
  }

  @Override
  public Outcome run(Settings settings, Progress progress) {
    return run(settings, progress, Optional.empty());
  }

  /** Runs it on trials whose true MSC is known, if they are simulated. */
  Outcome run(Settings settings, Progress progress, Optional<String> truth) {
    Outcome outcome = new Outcome("enhance", settings);
    // A wrong setting is refused before a long file is read.
    maker.make(new Outcome("enhance", settings), Optional.empty());
    // Loading the back end takes a noticeable time too.
    Input input = Parallel.both(() -> loader.load(settings), Backend::name).first();
    EnhanceAnalysis analysis =
        maker.make(outcome, Optional.of(input.trials())).withProgress(progress);
    input.describeIn(outcome);
    Optional<PreparedTrials> test =
        settings.find(EnhanceOptions.TEST).map(file -> loadTest(file, outcome));

    EnhanceResult result =
        test.isPresent() ? analysis.run(input.trials(), test.get()) : analysis.run(input.trials());

    outcome.warn(result.warnings());
    DetectionView.record(result.detection(), outcome);
    EnhanceKeys.put(result, outcome.keys());
    EnhanceSummary.say(result, outcome);
    StageMaps maps = new StageMaps(result);
    EnhanceFiles.attach(result, maps, outcome);
    Report.attach(outcome, () -> EnhanceReport.of(result, maps, truth, outcome));
    return outcome;
  }

  @Override
  public Settings check(Settings settings) {
    loader.check(settings);
    settings.find(EnhanceOptions.TEST).ifPresent(file -> loader.check(forTest(settings, file)));
    Outcome outcome = new Outcome("enhance", settings);
    maker.make(outcome, Optional.empty());
    return outcome.settings();
  }

  /**
   * The settings that load the test recording. Trial numbers and a table of events belong to one
   * recording; all else applies to both.
   */
  public static Settings forTest(Settings settings, Path file) {
    Settings own =
        settings
            .with(InputOptions.FILE, file)
            .with(InputOptions.RUNS, List.of())
            .with(
                InputOptions.EMG_FILE,
                settings.isGiven(InputOptions.EMG_FILE)
                        || settings.isGiven(EnhanceOptions.TEST_EMG_FILE)
                    ? List.of(settings.get(EnhanceOptions.TEST_EMG_FILE))
                    : List.of())
            .with(InputOptions.DROP, settings.find(EnhanceOptions.TEST_DROP).orElse(List.of()));
    return settings.isGiven(InputOptions.EVENTS) || settings.isGiven(EnhanceOptions.TEST_EVENTS)
        ? own.with(InputOptions.EVENTS, settings.get(EnhanceOptions.TEST_EVENTS))
        : own;
  }

  private PreparedTrials loadTest(Path file, Outcome outcome) {
    Input test;
    try {
      test = loader.load(forTest(outcome.settings(), file));
    } catch (InvalidInputException e) {
      throw new InvalidInputException("In the test recording: " + e.getMessage(), e);
    }
    outcome.keys().set("testInput", test.toJson());
    return test.trials();
  }
}
