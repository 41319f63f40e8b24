package org.cmckit.app.study;

import com.google.common.primitives.Doubles;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmckit.analysis.group.MeanPattern;
import org.cmckit.analysis.group.PooledCoherence;
import org.cmckit.app.report.Axis;
import org.cmckit.app.report.Chart;
import org.cmckit.app.report.Plot;
import org.cmckit.app.report.Report;
import org.cmckit.app.report.ScalpMap;
import org.cmckit.app.report.Section;
import org.cmckit.app.study.Answers.Place;
import org.cmckit.app.study.Answers.Pooled;
import org.cmckit.core.sensors.SensorLayout;

/** The scalp maps, the share of coupled subjects and the pooled coherence in a study's report. */
final class PooledSections {
  private static final int MOST_DRAWN = 8;
  private static final int FEWEST_CHANNELS = 6;

  private PooledSections() {}

  static void add(Answers answers, Report report) {
    if (answers.cells().isEmpty()) {
      return;
    }
    List<Chart<?>> maps =
        Stream.concat(patterns(answers), channelMaps(answers)).limit(MOST_DRAWN).toList();
    if (!maps.isEmpty()) {
      maps.forEach(report.section("Where on the scalp?")::add);
    }
    Section section =
        report
            .section("Are the subjects coupled?")
            .text(
                "Pooled coherence uses neither loudness nor phase. It shows that some subjects are coupled, and the count shows how many. A small last p says that their coherence is not all the same. Each row's p values stand alone.")
            .add(StudyReport.table(AnswerWords.POOLED_COLUMNS, answers.cells(), AnswerWords::row));
    answers.cells().stream()
        .flatMap(cell -> cell.pool().map(pool -> plot(cell, pool)).stream())
        .limit(MOST_DRAWN)
        .forEach(section::add);
  }

  private static Plot plot(Pooled cell, Answers.Pool pool) {
    PooledCoherence pooled = pool.coherence();
    List<String> suspect = cell.share().suspect();
    return new Plot("Pooled: " + cell.title(), Axis.FREQUENCY.from(0), Axis.MSC)
        .span("band", cell.place().band())
        .line("pooled", pooled.frequencyHz(), pooled.msc())
        .level("limit for the band", pooled.bandLimit())
        .caption(
            "Of %s.%s",
            Tally.count(pool.subjects(), "subject"),
            suspect.isEmpty() ? "" : " Left out as suspect: " + String.join(", ", suspect) + ".");
  }

  private static Stream<Chart<?>> patterns(Answers answers) {
    return answers.cells().stream()
        .flatMap(
            cell -> cell.pattern().stream().map(pattern -> map(cell, pattern, answers.layout())));
  }

  private static Chart<?> map(Pooled cell, Answers.Pattern pattern, SensorLayout layout) {
    MeanPattern mean = pattern.mean();
    return ScalpMap.orBars(
            "Mean pattern: " + cell.title(),
            Axis.of("Amplitude (peak = 1)"),
            layout,
            mean.channels(),
            mean.values(),
            Set.of())
        .caption(
            "Of %s, with their signs aligned.", Tally.count(pattern.subjects(), "coupled subject"));
  }

  /** Where many EEG channels are each paired with a muscle. */
  private static Stream<Chart<?>> channelMaps(Answers answers) {
    Map<List<String>, Map<String, Double>> maps = new LinkedHashMap<>();
    for (Pooled cell : answers.cells()) {
      Place place = cell.place();
      List<String> title = List.of(cell.who(), place.pair().emg(), place.method());
      cell.pool()
          .ifPresent(
              pool ->
                  maps.computeIfAbsent(title, unused -> new LinkedHashMap<>())
                      .put(place.pair().eeg(), pool.meanMsc()));
    }
    maps.values().removeIf(map -> map.size() < FEWEST_CHANNELS);
    DoubleSummaryStatistics all =
        maps.values().stream()
            .flatMap(map -> map.values().stream())
            .mapToDouble(v -> v)
            .summaryStatistics();
    Axis axis = Axis.of("Corrected MSC").from(Math.min(0, all.getMin())).to(all.getMax());
    return maps.entrySet().stream()
        .map(
            map -> {
              List<String> channels = List.copyOf(map.getValue().keySet());
              String title =
                  map.getKey().stream().filter(w -> !w.isEmpty()).collect(Collectors.joining(", "));
              return ScalpMap.orBars(
                      title,
                      axis,
                      SensorLayout.ofLabels(channels),
                      channels,
                      Doubles.toArray(map.getValue().values()),
                      Set.of())
                  .caption("The mean over the band and the subjects.");
            });
  }
}
