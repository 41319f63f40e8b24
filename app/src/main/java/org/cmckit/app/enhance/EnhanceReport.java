package org.cmckit.app.enhance;

import static org.cmckit.app.report.Keys.fixed;
import static org.cmckit.app.report.Keys.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.detect.DetectionReport;
import org.cmckit.app.detect.DetectionView;
import org.cmckit.app.enhance.EnhanceResult.Scored;
import org.cmckit.app.report.Axis;
import org.cmckit.app.report.Keys;
import org.cmckit.app.report.Plot;
import org.cmckit.app.report.Report;
import org.cmckit.app.report.Section;
import org.cmckit.app.report.TextTable;
import org.cmckit.core.internal.Text;
import org.cmckit.core.spectral.CoherenceMap;

/** The report of {@code cmc enhance}. No in-sample value stands without its chance level. */
final class EnhanceReport {
  private final EnhanceResult result;
  private final JsonNode keys;
  private final List<String> names;
  private final Report report;

  private EnhanceReport(EnhanceResult result, Outcome outcome) {
    this.result = result;
    keys = outcome.keys();
    names = result.enhancers().stream().map(Scored::name).toList();
    report = new Report("Coherence enhancement", outcome.summary().get(0));
  }

  static Report of(EnhanceResult result, CoherenceMap wholeMap, Outcome outcome) {
    return new EnhanceReport(result, outcome)
        .build(wholeMap)
        .methods(EnhanceMethods.of(result, outcome));
  }

  private Report build(CoherenceMap wholeMap) {
    top();
    EnhanceMaps.add(result, wholeMap, report);
    chance();
    newTrials();
    DictionaryCharts.add(result, report);
    DetectionReport.addSection(result.detection(), report);
    return report;
  }

  private void top() {
    report.verdict(
        Report.Tone.of(result.detection().coupled()),
        DetectionView.verdict(result.detection()) + " " + keys.path("claim").asText());
    DetectionReport.addP(result.detection(), report);
    report.figure(
        "Raw peak",
        msc(keys.at("/peak/msc")),
        Text.format(
            "MSC at %s Hz, %.2f s",
            Text.significant(result.peak().frequencyHz(), 3), result.peak().timeS()));
    for (String name : names) {
      JsonNode scores = scores(name);
      report.figure(
          name + ", in sample",
          msc(scores.path("enhanced")),
          "chance alone gives " + msc(scores.at("/chance/mean")));
      if (scores.hasNonNull("heldOut")) {
        report.figure(
            name + ", held out",
            msc(scores.at("/heldOut/enhanced")),
            "raw signals give " + msc(scores.at("/heldOut/original")));
      }
    }
  }

  private void chance() {
    TextTable table =
        new TextTable(
            "", "Enhancer", "Raw", "After coding", "Enhanced", "Chance, mean", "Chance, 95%");
    Section section =
        report
            .section("Against chance")
            .text(
                "An enhancer is fitted to raise the very number that it reports, and does so for unrelated signals too. Its surrogates flip the EMG's sign in random trials and show how far fitting alone goes.")
            .add(table);
    for (Scored scored : result.enhancers()) {
      JsonNode scores = scores(scored.name());
      table.row(
          scored.name(),
          msc(scores.path("original")),
          msc(scores.path("sparse")),
          msc(scores.path("enhanced")),
          msc(scores.at("/chance/mean")),
          msc(scores.at("/chance/q95")));
      section.add(
          new Plot(scored.name() + " against chance", Axis.MSC, Axis.of("Surrogates"))
              .histogram("surrogates", scored.chance().values())
              .grey()
              .rule("enhanced", number(scores.path("enhanced")))
              .rule("raw", number(scores.path("original"))));
    }
  }

  private void newTrials() {
    Section section = report.section("On new trials");
    boolean heldOut = names.stream().anyMatch(name -> scores(name).hasNonNull("heldOut"));
    boolean tested = names.stream().anyMatch(name -> scores(name).hasNonNull("test"));
    if (heldOut) {
      TextTable table =
          new TextTable("", "Enhancer", "Raw", "Enhanced", "95% interval of the gain");
      for (String name : names) {
        JsonNode scores = scores(name).path("heldOut");
        table.row(
            name,
            msc(scores.path("original")),
            msc(scores.path("enhanced")),
            Keys.interval(scores.path("gainInterval"), 3));
      }
      section
          .text("Only what holds on trials that took no part in the fit is a gain.")
          .add(table)
          .add(rawAndEnhanced("Held out against raw", "/heldOut"))
          .add(gain());
    } else {
      section.caution(
          "There is no held-out score, so the enhanced values say nothing of the coupling's size. One needs enough trials for --folds, and an enhancer that applies to new trials.");
    }
    if (tested) {
      section.add(rawAndEnhanced("On the test recording", "/test"));
    }
    if (keys.has("truth")) {
      var truth = Arrays.stream(Keys.numbers(keys.at("/truth/msc"))).summaryStatistics();
      section.text(
          "These trials are simulated: while the drive is on, the true MSC is %.3f to %.3f.",
          truth.getMin(), truth.getMax());
    }
  }

  private Plot rawAndEnhanced(String title, String key) {
    return new Plot(title, Axis.categories("Enhancer", names), Axis.MSC)
        .bars("raw", column(key + "/original"))
        .grey()
        .bars("enhanced", column(key + "/enhanced"));
  }

  private Plot gain() {
    double[] raw = column("/heldOut/original");
    double[] gain = column("/heldOut/enhanced");
    Arrays.setAll(gain, i -> gain[i] - raw[i]);
    return new Plot(
            "Held-out gain", Axis.categories("Enhancer", names), Axis.of("Enhanced minus raw MSC"))
        .points("gain", IntStream.range(0, gain.length).asDoubleStream().toArray(), gain)
        .interval(column("/heldOut/gainInterval/0"), column("/heldOut/gainInterval/1"))
        .level("no gain", 0)
        .caption("Whiskers are 95%% intervals from a bootstrap over trials.");
  }

  private JsonNode scores(String name) {
    return keys.path("enhancers").path(name);
  }

  private double[] column(String pointer) {
    return names.stream().mapToDouble(name -> number(scores(name).at(pointer))).toArray();
  }

  private static String msc(JsonNode value) {
    return fixed(number(value), 3);
  }
}
