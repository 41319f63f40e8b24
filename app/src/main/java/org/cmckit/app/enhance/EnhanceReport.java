package org.cmckit.app.enhance;

import static org.cmckit.app.report.Keys.fixed;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cmckit.analysis.enhance.EnhanceResult;
import org.cmckit.analysis.enhance.EnhancerScores;
import org.cmckit.analysis.enhance.SpatialScores;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.detect.DetectionReport;
import org.cmckit.app.detect.DetectionView;
import org.cmckit.app.detect.VerdictView;
import org.cmckit.app.report.Axis;
import org.cmckit.app.report.Keys;
import org.cmckit.app.report.Plot;
import org.cmckit.app.report.Report;
import org.cmckit.app.report.Section;
import org.cmckit.app.report.TextTable;
import org.cmckit.app.spatial.SpatialCharts;
import org.cmckit.core.Range;
import org.cmckit.core.internal.Text;
import org.cmckit.enhancement.HeldOut;

/** The report of {@code cmc enhance}. No in-sample value stands without its chance level. */
final class EnhanceReport {
  private final EnhanceResult result;
  private final Optional<String> truth;
  private final List<String> names;
  private final Report report;

  private EnhanceReport(EnhanceResult result, Optional<String> truth, Outcome outcome) {
    this.result = result;
    this.truth = truth;
    names = result.enhancers().stream().map(EnhancerScores::name).toList();
    report = new Report("Coherence enhancement", outcome.summary().get(0));
  }

  static Report of(EnhanceResult result, StageMaps maps, Optional<String> truth, Outcome outcome) {
    return new EnhanceReport(result, truth, outcome)
        .build(maps)
        .methods(EnhanceMethods.of(result, outcome.settings()));
  }

  private Report build(StageMaps maps) {
    top();
    result.spatial().ifPresent(this::mix);
    EnhanceMaps.add(result, maps, report);
    chance();
    newTrials();
    DictionaryCharts.add(result, report);
    DetectionReport.addSection(result.detection(), report);
    return report;
  }

  private void top() {
    report.verdict(
        VerdictView.tone(result.assessment()),
        DetectionView.verdict(result.detection()) + " " + EnhanceSummary.inWords(result.claim()));
    DetectionReport.addP(result.detection().findings(), report);
    report.figure(
        "Raw peak",
        msc(result.rawMsc()),
        Text.format(
            "MSC at %s Hz, %.2f s",
            Text.significant(result.peak().frequencyHz(), 3), result.peak().timeS()));
    for (EnhancerScores scored : result.enhancers()) {
      report.figure(
          scored.name() + ", in sample",
          msc(scored.enhancedMsc()),
          "chance alone gives " + msc(scored.chance().mean()));
      scored
          .heldOut()
          .ifPresent(
              heldOut ->
                  report.figure(
                      scored.name() + ", held out",
                      msc(heldOut.enhanced()),
                      "raw signals give " + msc(heldOut.original())));
    }
  }

  private void mix(SpatialScores scores) {
    Section section =
        SpatialCharts.add(scores.model(), result.detection().findings().coupled(), report);
    scores
        .heldOut()
        .ifPresent(
            unseen ->
                section.add(SpatialCharts.heldOut(unseen, result.settings().search().band())));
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
    for (EnhancerScores scored : result.enhancers()) {

      table.row(
          scored.name(),
          msc(scored.originalMsc()),
          msc(scored.codedMsc().orElse(Double.NaN)),
          msc(scored.enhancedMsc()),
          msc(scored.chance().mean()),
          msc(scored.chance().q95()));
      section.add(
          new Plot(scored.name() + " against chance", Axis.MSC, Axis.of("Surrogates"))
              .histogram("surrogates", scored.chance().values())
              .grey()
              .rule("enhanced", scored.enhancedMsc())
              .rule("raw", scored.originalMsc()));
    }
  }

  private void newTrials() {
    Section section = report.section("On new trials");
    if (result.enhancers().stream().anyMatch(scored -> scored.heldOut().isPresent())) {
      double[] raw = column(scored -> scored.heldOut().map(HeldOut::original));
      double[] enhanced = column(scored -> scored.heldOut().map(HeldOut::enhanced));
      TextTable table =
          new TextTable("", "Enhancer", "Raw", "Enhanced", "95% interval of the gain");
      for (int e = 0; e < names.size(); e++) {
        Optional<Range> gain = result.enhancers().get(e).gainInterval();
        table.row(
            names.get(e),
            msc(raw[e]),
            msc(enhanced[e]),
            gain.map(g -> Keys.interval(g.low(), g.high(), 3)).orElse(TextTable.MISSING));
      }
      section
          .text("Only what holds on trials that took no part in the fit is a gain.")
          .add(table)
          .add(rawAndEnhanced("Held out against raw", raw, enhanced))
          .add(gain(raw, enhanced));
    } else {
      section.caution(
          "There is no held-out score, so the enhanced values say nothing of the coupling's size. One needs enough trials for --folds, and an enhancer that applies to new trials.");
    }
    if (result.enhancers().stream().anyMatch(scored -> scored.test().isPresent())) {
      section.add(
          rawAndEnhanced(
              "On the test recording",
              column(EnhancerScores::originalTestMsc),
              column(EnhancerScores::testMsc)));
    }
    truth.ifPresent(words -> section.text("%s", words));
  }

  private Plot rawAndEnhanced(String title, double[] raw, double[] enhanced) {
    return new Plot(title, Axis.categories("Enhancer", names), Axis.MSC)
        .bars("raw", raw)
        .grey()
        .bars("enhanced", enhanced);
  }

  private Plot gain(double[] raw, double[] enhanced) {
    double[] gain = IntStream.range(0, raw.length).mapToDouble(e -> enhanced[e] - raw[e]).toArray();
    return new Plot(
            "Held-out gain", Axis.categories("Enhancer", names), Axis.of("Enhanced minus raw MSC"))
        .points("gain", IntStream.range(0, gain.length).asDoubleStream().toArray(), gain)
        .interval(
            column(scored -> scored.gainInterval().map(Range::low)),
            column(scored -> scored.gainInterval().map(Range::high)))
        .level("no gain", 0)
        .caption("Whiskers are 95%% intervals from a bootstrap over trials.");
  }

  private double[] column(Function<EnhancerScores, Optional<Double>> value) {
    return result.enhancers().stream().map(value).mapToDouble(v -> v.orElse(Double.NaN)).toArray();
  }

  private static String msc(double value) {
    return fixed(value, 3);
  }
}
