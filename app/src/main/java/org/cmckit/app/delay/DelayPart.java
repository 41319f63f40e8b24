package org.cmckit.app.delay;

import static org.cmckit.core.internal.Text.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.cmckit.analysis.Verdict;
import org.cmckit.analysis.delay.DelayResult;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.output.Rows;
import org.cmckit.app.parts.DetectionPart;
import org.cmckit.app.parts.VerdictPart;
import org.cmckit.app.report.Methods;
import org.cmckit.app.report.Part;
import org.cmckit.app.report.Quantities;
import org.cmckit.app.report.References;
import org.cmckit.app.report.Report;
import org.cmckit.app.settings.Choice;
import org.cmckit.app.settings.Json;
import org.cmckit.core.Range;
import org.cmckit.core.internal.Text;
import org.cmckit.core.internal.diagnostics.Diagnostics;
import org.cmckit.timedelay.DelayEstimate;
import org.cmckit.timedelay.DelayFit;
import org.cmckit.timedelay.DelaySearch;
import org.cmckit.timedelay.PhaseFits;

/**
 * The delay with its interval. Its keys are there with or without one; their values may be null.
 */
record DelayPart(DelayResult result, Choice estimator) implements Part {
  @Override
  public void record(Outcome outcome) {
    Optional<DelayEstimate> estimate = result.estimate();
    ObjectNode keys =
        outcome.keys().put("channel", result.eegChannel()).put("emgChannel", result.emgChannel());
    keys.put("estimator", estimator.name()).put("coupled", estimate.isPresent());
    keys.setAll(
        new PathwaysPart(result)
            .found().stream()
                .findFirst()
                .map(down -> toJson(down.delayS(), down.intervalS()))
                .orElse(toJson(estimate.map(DelayEstimate::fit))));
    keys.set(
        "rivals",
        Rows.of(estimate.map(DelayEstimate::rivals).orElse(List.of()))
            .column("delayMs", rival -> 1000 * rival.delayS())
            .column("relativeHeight", DelayEstimate.Rival::relativeHeight)
            .column("oppositePolarity", DelayEstimate.Rival::oppositePolarity)
            .objects());
    outcome.say("%s\n", answer());
  }

  @Override
  public void draw(Report report) {
    report.verdict(VerdictPart.of(result).tone(), answer());
    if (result.estimate().isEmpty()) {
      report.figure("Delay", "none", "it needs coupling");
    } else if (new PathwaysPart(result).found().isEmpty()) {
      addFigure("Delay", result.estimate().get().fit(), result, report);
    }
  }

  @Override
  public void describe(Methods methods) {
    if (result.estimate().isEmpty()) {
      methods.say("As the test found no coupling, no delay is reported.");
      return;
    }
    DelaySearch search = result.settings().search();
    methods.say(
        "The delay and its %s interval were estimated in %s, within ±%s, %s.",
        level(result),
        Quantities.hertz(search.band()),
        Quantities.milliseconds(search.maxLagS()),
        switch (estimator.name()) {
          case DelayModule.DEFAULT ->
              "by generalised correlation (" + methods.cite(References.KNAPP) + ")";
          case "phase-slope" -> "from the weighted slope of the cross-spectrum's phase";
          case "cross-correlation" -> "from the peak of the cross-correlation";
          case "lagged-coherence" -> {
            var lagged =
                Json.mapper().convertValue(estimator.settings(), DelayModule.LaggedSettings.class);
            yield Text.format(
                "from the peak of coherence with time lag (%s), in Hann windows of %s and with %d bootstrap resamples of the trials",
                methods.cite(References.XU_LAG),
                Quantities.milliseconds(lagged.window()),
                lagged.resamples());
          }
          default -> "with the estimator " + estimator.name();
        });
  }

  static ObjectNode toJson(Optional<DelayFit> fit) {
    return fit.map(f -> toJson(f.delayS(), f.intervalS()))
        .orElseGet(() -> Json.object().putNull("delayMs").putNull("intervalMs"));
  }

  static ObjectNode toJson(double delayS, Range intervalS) {
    return Json.object()
        .put("delayMs", 1000 * delayS)
        .set("intervalMs", Json.array(1000 * intervalS.low(), 1000 * intervalS.high()));
  }

  static void addFigure(String label, DelayFit fit, DelayResult result, Report report) {
    addFigure(label, fit.delayS(), fit.intervalS(), result, report);
  }

  static void addFigure(
      String label, double delayS, Range intervalS, DelayResult result, Report report) {
    report.figure(
        label,
        Quantities.fixed(1000 * delayS, 1) + " ms",
        level(result)
            + " interval "
            + Quantities.interval(1000 * intervalS.low(), 1000 * intervalS.high(), 1));
  }

  private String answer() {
    String verdict = new DetectionPart(result.detection()).verdict();
    if (result.estimate().isEmpty()) {
      return "No delay is given. " + verdict;
    }
    String delay = direction(result.estimate().get().fit(), result.phaseFits(), level(result));
    if (result.verdict() == Verdict.SUSPECT) {
      return verdict + " The delay below may be the artefact's.\n" + delay;
    }
    boolean drifts =
        result.warnings().stream().anyMatch(warning -> warning.code().equals(Diagnostics.DRIFT));
    return new PathwaysPart(result).answer(delay)
        + (drifts ? " The lag drifts through the recording, so this is an average." : "");
  }

  private static String level(DelayResult result) {
    return Quantities.percent(result.settings().search().level());
  }

  /** A constant phase too small to detect still biases the narrower interval, so both are given. */
  private static String direction(DelayFit fit, Optional<PhaseFits> fits, String level) {
    boolean lags = fit.delayS() >= 0;
    Optional<DelayFit> free = fits.flatMap(PhaseFits::withPhase).map(PhaseFits.WithPhase::fit);
    String intervals =
        fits.map(both -> interval(both.withoutPhase(), lags) + " if there is no constant phase")
                .orElse(interval(fit, lags))
            + free.map(other -> ", " + interval(other, lags) + " if there may be one").orElse("");
    if (fits.flatMap(PhaseFits::withPhase).filter(PhaseFits.WithPhase::chosen).isPresent()) {
      intervals =
          interval(free.orElseThrow(), lags)
              + " with a constant phase, "
              + interval(fits.orElseThrow().withoutPhase(), lags)
              + " if there were none";
    }
    return format(
        "The EMG %s the EEG by %.1f ms (%s interval %s)%s.",
        lags ? "lags" : "leads",
        1000 * Math.abs(fit.delayS()),
        level,
        intervals,
        fit.intervalS().contains(0)
                || free.filter(other -> other.intervalS().contains(0)).isPresent()
            ? ", so the direction is uncertain"
            : "");
  }

  private static String interval(DelayFit fit, boolean lags) {
    double low = 1000 * fit.intervalS().low();
    double high = 1000 * fit.intervalS().high();
    return format("%.1f to %.1f", lags ? low : -high, lags ? high : -low);
  }
}
