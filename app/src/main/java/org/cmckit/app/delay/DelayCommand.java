package org.cmckit.app.delay;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cmckit.analysis.delay.DelayAnalysis;
import org.cmckit.analysis.delay.DelayResult;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.app.input.InputLoader;
import org.cmckit.app.output.StoredResult;
import org.cmckit.app.parts.DetectionOptions;
import org.cmckit.app.parts.DetectionPart;
import org.cmckit.app.parts.MixOptions;
import org.cmckit.app.parts.MixPart;
import org.cmckit.app.parts.SpectralOptions;
import org.cmckit.app.parts.VerdictPart;
import org.cmckit.app.parts.WelchPart;
import org.cmckit.app.pipeline.AnalysisCommand;
import org.cmckit.app.pipeline.Signals;
import org.cmckit.app.plugin.Factory;
import org.cmckit.app.report.Part;
import org.cmckit.app.settings.Choice;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.app.wiring.Components;
import org.cmckit.timedelay.ConstantPhase;
import org.cmckit.timedelay.DelayEstimator;

/** {@code cmc delay}: how much the EMG lags the EEG, if they are coupled at all. */
public final class DelayCommand extends AnalysisCommand<DelayResult> {
  private static final Option<Choice> ESTIMATOR =
      Option.of(
              "estimator",
              "NAME",
              ValueTypes.choiceOf(DelayEstimator.class),
              "generalised-correlation, phase-slope, cross-correlation or lagged-coherence; or {name: NAME, SETTING: VALUE}. Default: generalised-correlation, with constant-phase: hedge.")
          .withDefault(
              new Choice(
                  DelayModule.DEFAULT,
                  Json.object().put("constant-phase", ValueTypes.name(ConstantPhase.HEDGE))))
          .formerly(Choice.named(DelayModule.DEFAULT));

  private final Components<DelayEstimator> estimators;

  @Inject
  DelayCommand(InputLoader loader, Map<String, Factory<DelayEstimator>> estimators) {
    super("Delay", loader);
    this.estimators = new Components<>("estimator", estimators);
  }

  /** The command's options. */
  public static List<Option<?>> options() {
    return around(
        List.of(
            List.of(ESTIMATOR, MixPart.ENHANCER, VerdictPart.ARTEFACTS),
            MixOptions.ON_REQUEST,
            DetectionOptions.OPTIONS,
            SpectralOptions.OPTIONS));
  }

  @Override
  protected Settings spelledOut(Settings settings, Optional<PreparedTrials> trials) {
    return estimators.spelledOut(settings, ESTIMATOR);
  }

  @Override
  protected Function<Signals, DelayResult> call(Settings settings) {
    DelayAnalysis plain =
        DelayAnalysis.withDefaults()
            .withEstimator(estimators.make(settings.get(ESTIMATOR)).component())
            .withSearch(
                SpectralOptions.lagSearch(settings).withLevel(settings.get(SpectralOptions.LEVEL)))
            .withSurrogates(settings.get(DetectionOptions.SURROGATES))
            .withLongTrials(settings.get(DetectionOptions.LONG_TRIALS))
            .withArtefacts(settings.get(VerdictPart.ARTEFACTS));
    DelayAnalysis mixed =
        settings.isGiven(MixPart.ENHANCER)
            ? plain.withVirtualChannel(MixOptions.fit(settings))
            : plain;
    DelayAnalysis analysis =
        settings.find(DetectionOptions.SEARCH).map(mixed::withSearchS).orElse(mixed);
    return signals -> analysis.withProgress(signals.progress()).run(signals.trials());
  }

  @Override
  protected List<Part> parts(DelayResult result, Settings settings) {
    Choice estimator = settings.get(ESTIMATOR);
    List<Part> parts = new ArrayList<>();
    parts.add(new DelayPart(result, estimator));
    parts.add(new PathwaysPart(result));
    parts.add(new PhasePart(result));
    parts.add(new CouplingFirstPart(result));
    parts.add(new ObjectivePart(result, estimator.name()));
    result.virtualChannel().map(MixPart::new).ifPresent(parts::add);
    parts.add(new DetectionPart(result.detection()));
    parts.add(new WelchPart(result.spectrum().segmentation(), result.provenance(), settings));
    return parts;
  }

  @Override
  public void columns(StoredResult result, ObjectNode row) {
    row.set("delayMs", result.value("delayMs"));
    row.set("delayLowerMs", result.value("intervalMs.0"));
    row.set("delayUpperMs", result.value("intervalMs.1"));
  }
}
