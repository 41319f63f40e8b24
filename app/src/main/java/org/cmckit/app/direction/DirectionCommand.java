package org.cmckit.app.direction;

import com.google.inject.Inject;
import java.util.List;
import org.cmckit.analysis.direction.DirectionAnalysis;
import org.cmckit.analysis.direction.DirectionResult;
import org.cmckit.app.coherence.SpectralOptions;
import org.cmckit.app.command.Command;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.delay.DelayCommand;
import org.cmckit.app.detect.DetectionOptions;
import org.cmckit.app.detect.DetectionView;
import org.cmckit.app.input.Input;
import org.cmckit.app.input.InputLoader;
import org.cmckit.app.input.InputOptions;
import org.cmckit.app.report.Report;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.app.spatial.SpatialOptions;
import org.cmckit.app.spatial.SpatialView;
import org.cmckit.core.Progress;
import org.cmckit.timedelay.GrangerCausality;

/** {@code cmc direction}: which signal leads, if they are coupled at all. */
public final class DirectionCommand implements Command {
  private static final Option<GrangerCausality.Start> GRANGER_START =
      Option.of(
              "granger-start",
              "symmetric|triangular",
              ValueTypes.oneOf(GrangerCausality.Start.class),
              "Where the factorisation for Granger causality begins; triangular is FieldTrip's way.")
          .withDefault(GrangerCausality.Start.SYMMETRIC);

  private final InputLoader loader;

  @Inject
  DirectionCommand(InputLoader loader) {
    this.loader = loader;
  }

  /** The command's options. */
  public static List<Option<?>> options() {
    return SharedOptions.join(
        List.of(
            InputOptions.ANALYSIS,
            List.of(SpatialOptions.ENHANCER),
            DetectionOptions.OPTIONS,
            SpectralOptions.SEGMENTS,
            List.of(GRANGER_START),
            SharedOptions.RESULT_FOLDER));
  }

  @Override
  public Outcome run(Settings settings, Progress progress) {
    DirectionAnalysis analysis = analysis(settings);
    Input input = loader.load(settings);
    DirectionResult result = analysis.run(input.trials());

    Outcome outcome = new Outcome("direction", settings);
    input.describeIn(outcome);
    outcome.warn(result.warnings());
    DirectionView.record(result, outcome);
    DetectionView.record(result.detection(), outcome);
    DirectionView.say(result, outcome);
    result.virtualChannel().ifPresent(mix -> SpatialView.record(mix, outcome));
    Report.attach(outcome, () -> DirectionReport.of(result, outcome));
    return outcome;
  }

  @Override
  public Settings check(Settings settings) {
    loader.check(settings);
    analysis(settings);
    return settings;
  }

  private static DirectionAnalysis analysis(Settings settings) {
    DirectionAnalysis analysis =
        DirectionAnalysis.withDefaults()
            .withSearch(DelayCommand.search(settings))
            .withGrangerStart(settings.get(GRANGER_START))
            .withSurrogates(settings.get(DetectionOptions.SURROGATES));
    if (settings.isGiven(SpatialOptions.ENHANCER)) {
      analysis = analysis.withVirtualChannel();
    }
    return settings.find(DetectionOptions.SEARCH).map(analysis::withSearchS).orElse(analysis);
  }
}
