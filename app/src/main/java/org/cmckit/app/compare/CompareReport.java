package org.cmckit.app.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.cmckit.analysis.compare.ChannelComparison;
import org.cmckit.analysis.compare.CompareResult;
import org.cmckit.analysis.compare.Condition;
import org.cmckit.analysis.compare.DifferenceCluster;
import org.cmckit.analysis.compare.MscDifference;
import org.cmckit.app.coherence.SpectralOptions;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.detect.VerdictView;
import org.cmckit.app.report.Axis;
import org.cmckit.app.report.Keys;
import org.cmckit.app.report.Plot;
import org.cmckit.app.report.Report;
import org.cmckit.app.report.ScalpMap;
import org.cmckit.app.report.Section;
import org.cmckit.app.report.TextTable;
import org.cmckit.app.spatial.SpatialCharts;
import org.cmckit.core.internal.Text;
import org.cmckit.enhancement.SpatialModel;

/** The report of {@code cmc compare}. */
final class CompareReport {
  private static final String DIFFERENCE = "MSC, A minus B";

  private CompareReport() {}

  static Report of(CompareResult result, CompareWords words, Outcome outcome) {
    MscDifference size = result.strongest().inBand();
    String mean = "mean MSC in " + words.band() + ", corrected for bias";
    Report report =
        new Report(
                "Comparison of two conditions", String.join("; ", outcome.summary().subList(0, 2)))
            .verdict(VerdictView.tone(result.assessment()), words.answer())
            .figure(
                "Cluster test",
                "p = " + CompareWords.p(result.p()),
                (result.differ() ? "beyond" : "within")
                    + " chance at alpha "
                    + Text.number(result.settings().alpha()))
            .figure("A minus B", Keys.fixed(size.value(), 3), words.interval() + words.at())
            .figure(words.label(Condition.A), Keys.fixed(size.a(), 3), mean)
            .figure(words.label(Condition.B), Keys.fixed(size.b(), 3), mean);
    addSpectra(result, words, report);
    addClusters(result, words, report);
    if (result.channels().size() > 1) {
      addChannels(result, words, report);
    }
    result.mix().ifPresent(model -> addMix(model, report));
    return report.methods(CompareMethods.of(result, words, outcome.settings()));
  }

  private static void addSpectra(CompareResult result, CompareWords words, Report report) {
    ChannelComparison channel = result.strongest();
    double[] hertz = drawn(channel.frequencyHz());
    Axis frequency = Axis.FREQUENCY.from(0);
    Plot both =
        new Plot("Both conditions", frequency, Axis.MSC)
            .span("band", result.settings().band())
            .line(words.label(Condition.A), hertz, drawn(channel.msc(Condition.A)))
            .line(words.label(Condition.B), hertz, drawn(channel.msc(Condition.B)))
            .caption(
                "As estimated, so chance adds about %s to A and %s to B.",
                Text.significant(1 / result.effectiveSegments(Condition.A), 2),
                Text.significant(1 / result.effectiveSegments(Condition.B), 2));
    double[] values = drawn(CompareKeys.each(channel, MscDifference::value));
    Plot difference =
        new Plot("Their difference", frequency, Axis.of(DIFFERENCE))
            .span("band", result.settings().band())
            .level("", 0)
            .line("A minus B", hertz, values)
            .colour(Plot.BLACK)
            .interval(
                drawn(CompareKeys.each(channel, MscDifference::lower)),
                drawn(CompareKeys.each(channel, MscDifference::upper)))
            .caption(
                "Corrected for bias. The %s intervals hold for each frequency alone.",
                SpectralOptions.percent(result.settings().level()));
    double[] p = drawn(channel.clusterP());
    if (result.differ()) {
      double[] marked = new double[p.length];
      Arrays.setAll(marked, k -> p[k] <= result.settings().alpha() ? values[k] : Double.NaN);
      difference.points("in a cluster beyond chance", hertz, marked).colour(2);
    }
    report
        .section(result.channels().size() > 1 ? "Spectra at " + channel.name() : "Spectra")
        .add(both)
        .add(difference);
  }

  private static void addClusters(CompareResult result, CompareWords words, Report report) {
    Section section = report.section("Clusters");
    if (result.clusters().isEmpty()) {
      section.text("No frequency of the band differs enough to start a cluster.");
      return;
    }
    TextTable table = new TextTable("", "Frequencies", "Larger in", "Channels", "Mass", "p");
    for (DifferenceCluster cluster : result.clusters()) {
      table.row(
          CompareWords.hertz(cluster),
          words.label(cluster.larger()),
          CompareWords.channels(cluster),
          cluster.mass(),
          CompareWords.p(cluster.p()));
    }
    section
        .text("Each p allows for the whole search. %s", CompareWords.READING)
        .add(table.foldedIfLong("All " + result.clusters().size() + " clusters"));
  }

  private static void addChannels(CompareResult result, CompareWords words, Report report) {
    List<ChannelComparison> channels = result.channels();
    Set<String> marked =
        words.beyondChance().stream()
            .flatMap(cluster -> cluster.channels().stream())
            .collect(Collectors.toSet());
    TextTable table = new TextTable("", "Channel", "A", "B", "A minus B", "Interval");
    for (ChannelComparison channel : channels) {
      MscDifference size = channel.inBand();
      table.row(
          channel.name(),
          Keys.fixed(size.a(), 3),
          Keys.fixed(size.b(), 3),
          Keys.fixed(size.value(), 3),
          Keys.interval(size.lower(), size.upper(), 3));
    }
    report
        .section("Channels")
        .add(
            ScalpMap.orBars(
                    "The difference in " + words.band(),
                    Axis.of(DIFFERENCE),
                    result.provenance(Condition.A).layout(),
                    channels.stream().map(ChannelComparison::name).toList(),
                    channels.stream().mapToDouble(channel -> channel.inBand().value()).toArray(),
                    marked)
                .caption(
                    "Means over the band, corrected for bias. Clusters are tested, and not single channels."))
        .add(table.foldedIfLong("All " + channels.size() + " channels"));
  }

  private static void addMix(SpatialModel model, Report report) {
    report
        .section("The mix of channels")
        .add(
            SpatialCharts.pattern(model)
                .caption(
                    "One pattern for both conditions; its sign is arbitrary. A fit always gives one, so without coupling it is noise."));
  }

  /** Without 0 Hz. */
  private static double[] drawn(double[] values) {
    return Arrays.copyOfRange(values, 1, values.length);
  }
}
