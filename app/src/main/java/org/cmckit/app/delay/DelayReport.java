package org.cmckit.app.delay;

import static org.cmckit.app.report.Keys.fixed;
import static org.cmckit.app.report.Keys.number;
import static org.cmckit.app.report.Keys.numbers;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import org.cmckit.app.coherence.SpectralMethods;
import org.cmckit.app.coherence.SpectralOptions;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.detect.DetectionOptions;
import org.cmckit.app.detect.DetectionReport;
import org.cmckit.app.report.Axis;
import org.cmckit.app.report.HeatMap;
import org.cmckit.app.report.InputMethods;
import org.cmckit.app.report.Keys;
import org.cmckit.app.report.Methods;
import org.cmckit.app.report.Plot;
import org.cmckit.app.report.References;
import org.cmckit.app.report.Report;
import org.cmckit.app.report.Section;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.core.internal.Text;
import org.cmckit.core.spectral.Segmentation;
import org.cmckit.enhancement.Detection;

/** The report of {@code cmc delay}, drawn from its result keys. */
final class DelayReport {
  private static final Axis LAG = Axis.of("Lag of the EMG (ms)");

  private final Outcome outcome;
  private final JsonNode keys;
  private final String level;
  private final Report report;

  DelayReport(Outcome outcome) {
    this.outcome = outcome;
    keys = outcome.keys();
    level = SpectralOptions.percent(outcome.settings().get(SpectralOptions.LEVEL));
    report = new Report("Delay", outcome.summary().get(0));
  }

  Report build(Detection detection, Segmentation layout) {
    report.verdict(Report.Tone.of(detection.coupled()), outcome.summary().get(1).strip());
    delayFigure("Delay", keys);
    if (keys.at("/withPhase/delayMs").isNumber()) {
      delayFigure("Without a constant phase", keys.path("withoutPhase"));
      delayFigure("With a constant phase", keys.path("withPhase"));
      report.figure(
          "Constant phase",
          fixed(number(keys.at("/withPhase/phaseRad")), 2) + " rad",
          "p = " + Text.significant(number(keys.at("/withPhase/phaseP")), 2) + " against 0 or π");
    }
    DetectionReport.addP(detection, report);
    if (detection.channels().size() > 1) {
      report.figure(
          "Channel", detection.best().name(), "the best of " + detection.channels().size());
    }
    phase(keys.path("spectrum"));
    if (keys.hasNonNull("objective")) {
      lags(keys.path("objective"), keys.path("lagMap"));
    }
    DetectionReport.addSection(detection, report);
    return report.methods(methods(detection, layout));
  }

  private void delayFigure(String label, JsonNode fit) {
    if (fit.hasNonNull("delayMs")) {
      report.figure(
          label,
          fixed(number(fit.path("delayMs")), 1) + " ms",
          level + " interval " + Keys.interval(fit.path("intervalMs"), 1));
    } else {
      report.figure(label, "none", "it needs coupling");
    }
  }

  private void phase(JsonNode spectrum) {
    double[] hertz = numbers(spectrum.path("frequencyHz"));
    double[] measured = numbers(spectrum.path("phaseRad"));
    Plot phase = new Plot("Phase of the cross-spectrum", Axis.FREQUENCY, Axis.of("Phase (rad)"));
    phase.caption("A lag of the EMG makes the phase fall with frequency.");
    if (keys.hasNonNull("chosen") && hertz.length > 0) {
      double[] chosen = line(keys.path(keys.path("chosen").asText()), hertz);
      Arrays.setAll(measured, i -> measured[i] + turns(chosen[i] - measured[i]));
      addLine(phase, "withoutPhase", "without a constant", hertz, chosen);
      addLine(phase, "withPhase", "with a constant", hertz, chosen);
      phase.caption("Each phase is moved by whole turns to lie nearest to the chosen line.");
    }
    report
        .section("Phase")
        .add(phase.points("measured", hertz, measured).colour(Plot.BLACK))
        .add(
            new Plot("Coherence in the band", Axis.FREQUENCY, Axis.MSC)
                .points("MSC", hertz, numbers(spectrum.path("msc")))
                .caption("The higher the coherence, the more a frequency's phase can be trusted."));
  }

  private void addLine(Plot plot, String key, String name, double[] hertz, double[] chosen) {
    if (keys.path(key).hasNonNull("delayMs")) {
      double[] line = line(keys.path(key), hertz);
      double shift = turns(chosen[line.length / 2] - line[line.length / 2]);
      addFit(plot, key, name, hertz, Arrays.stream(line).map(rad -> rad + shift).toArray());
    }
  }

  private static double[] line(JsonNode fit, double[] hertz) {
    double slope = -2 * Math.PI * number(fit.path("delayMs")) / 1000;
    return Arrays.stream(hertz).map(f -> number(fit.path("phaseRad")) + slope * f).toArray();
  }

  /** The whole turns nearest to an angle, in radians. */
  private static double turns(double radians) {
    return 2 * Math.PI * Math.rint(radians / (2 * Math.PI));
  }

  private void addFit(Plot plot, String key, String name, double[] x, double[] y) {
    if (keys.path("chosen").asText().equals(key)) {
      plot.line(name + " (chosen)", x, y);
    } else {
      plot.dashed(name, x, y);
    }
  }

  private void lags(JsonNode objective, JsonNode map) {
    double delayMs = number(keys.path("delayMs"));
    double[] lags = numbers(objective.path("lagMs"));
    Plot plot =
        new Plot("The objective over lag", LAG, Axis.of("Objective"))
            .rule("delay", delayMs)
            .caption(
                "What the estimator (%s) maximises. The interval takes the highest peak to be the right one.",
                keys.path("estimator").asText());
    if (objective.has("withoutPhase") && objective.has("withPhase")) {
      addFit(
          plot,
          "withoutPhase",
          "without a constant",
          lags,
          numbers(objective.path("withoutPhase")));
      addFit(plot, "withPhase", "with a constant", lags, numbers(objective.path("withPhase")));
    } else {
      plot.line("objective", lags, numbers(objective.path("value")));
    }
    Section section = report.section("Lag");
    if (map.isObject()) {
      section
          .add(plot)
          .add(
              new HeatMap("Coherence by lag and frequency", LAG, Axis.FREQUENCY, Axis.MSC)
                  .cells(
                      numbers(map.path("lagMs")),
                      numbers(map.path("frequencyHz")),
                      (lag, frequency) -> number(map.path("msc").path(frequency).path(lag)))
                  .rule("delay", delayMs)
                  .caption("The EMG's window lies later than the EEG's by the lag."));
    } else {
      section
          .add(plot.wide())
          .text(
              "For trials, --estimator lagged-coherence also maps coherence by lag and frequency.");
    }
  }

  private Methods methods(Detection detection, Segmentation layout) {
    Settings settings = outcome.settings();
    Methods methods = InputMethods.of(outcome);
    DetectionReport.describe(detection, outcome, methods);
    SpectralMethods.describeWelch(outcome, layout.segments(), layout.segmentS(), methods);
    if (!detection.coupled()) {
      return methods.say("As the test found no coupling, no delay is reported.");
    }
    JsonNode estimator = settings.recorded().path("estimator");
    String name = keys.path("estimator").asText();
    methods.say(
        "The delay and its %s interval were estimated in %s, within ±%s, %s.",
        level,
        Keys.hertz(settings.get(SharedOptions.BAND)),
        Keys.milliseconds(settings.get(DetectionOptions.MAX_LAG)),
        switch (name) {
          case DelayModule.DEFAULT ->
              "by generalised correlation (" + methods.cite(References.KNAPP) + ")";
          case "phase-slope" -> "from the weighted slope of the cross-spectrum's phase";
          case "cross-correlation" -> "from the peak of the cross-correlation";
          case "lagged-coherence" ->
              Text.format(
                  "from the peak of coherence with time lag (%s), in Hann windows of %s and with %d bootstrap resamples of the trials",
                  methods.cite(References.XU_LAG),
                  Keys.milliseconds(estimator.path("window").asDouble()),
                  estimator.path("resamples").asInt());
          default -> "with the estimator " + name;
        });
    if (keys.at("/withPhase/delayMs").isNumber()) {
      methods.say(
          "Lines with and without a constant phase were fitted (%s). The constant was %ssignificantly different from 0 or π, and the delay is that %s it.",
          References.BORTEL_DELAY,
          keys.at("/withPhase/phaseSignificant").asBoolean() ? "" : "not ",
          keys.path("chosen").asText().equals("withPhase") ? "with" : "without");
    }
    return methods;
  }
}
