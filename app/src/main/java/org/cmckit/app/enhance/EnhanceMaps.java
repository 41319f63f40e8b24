package org.cmckit.app.enhance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmckit.analysis.enhance.EnhanceResult;
import org.cmckit.analysis.enhance.EnhancerScores;
import org.cmckit.app.report.Axis;
import org.cmckit.app.report.HeatMap;
import org.cmckit.app.report.Keys;
import org.cmckit.app.report.Plot;
import org.cmckit.app.report.Report;
import org.cmckit.app.report.Section;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.spectral.CoherenceMap;
import org.cmckit.enhancement.ModelDetails;

/** The time-frequency maps of each stage on one colour scale, as in Fig. 2 of Du et al. */
final class EnhanceMaps {
  private record Stage(String title, CoherenceMap map) {}

  private final EnhanceResult result;
  private final StageMaps maps;
  private final CoherenceMap whole;
  private final List<Stage> stages = new ArrayList<>();
  private final List<String> unmapped = new ArrayList<>();
  private final List<Range> segments = new ArrayList<>();

  private EnhanceMaps(EnhanceResult result, StageMaps maps) {
    this.result = result;
    this.maps = maps;
    whole = maps.of(result.raw());
    result.enhancers().forEach(this::addStages);
  }

  static void add(EnhanceResult result, StageMaps maps, Report report) {
    new EnhanceMaps(result, maps).fill(report.section("Time and frequency"));
  }

  private void addStages(EnhancerScores scored) {
    ModelDetails details = scored.model().details();
    if (!details.isBroadband()) {
      return;
    }
    if (scored.coded().isPresent()) {
      SignalPair coded = scored.coded().get();
      Optional<Range> segment = details.dictionary().map(ModelDetails.Dictionary::segmentS);
      if (segment.isPresent() && !segments.contains(segment.get())) {
        segments.add(segment.get());
        addStage("The segment", maps.rawLike(coded));
      }
      addStage("After sparse coding (" + scored.name() + ")", coded);
      addStage("After selection (" + scored.name() + ")", scored.enhanced());
    } else {
      addStage("Enhanced (" + scored.name() + ")", scored.enhanced());
    }
  }

  private void addStage(String title, SignalPair signals) {
    try {
      stages.add(new Stage(title, maps.of(signals)));
    } catch (InvalidInputException silentOrTooShort) {
      unmapped.add(title);
    }
  }

  private void fill(Section section) {
    double top =
        stages.stream().mapToDouble(s -> largest(s.map())).reduce(largest(whole), Math::max);
    Axis colour = Axis.MSC.to(top);
    HeatMap first = draw("The whole trial", whole, colour);
    segments.forEach(segment -> first.span("segment", segment));
    section.add(stages.size() % 2 == 0 ? first.wide() : first);
    stages.forEach(stage -> section.add(draw(stage.title(), stage.map(), colour)));
    section.caution(
        "The limit holds at one point of the raw signals chosen in advance. It does not hold at the peak (the ring), which is the largest of many points, and not at all after selection, which raises coherence even between unrelated signals.");
    if (!unmapped.isEmpty()) {
      section.text("Silent or too short to be mapped: %s.", String.join("; ", unmapped));
    }
    section.add(overTime(whole));
  }

  private HeatMap draw(String title, CoherenceMap map, Axis colour) {
    return new HeatMap(title, Axis.TIME, Axis.FREQUENCY, colour)
        .cells(map.timesS(), map.frequenciesHz(), map::msc)
        .limit(result.limit())
        .ring("", result.peak().timeS(), result.peak().frequencyHz());
  }

  private Plot overTime(CoherenceMap map) {
    Range band = result.settings().search().band();
    double[] hertz = map.frequenciesHz();
    double[] times = map.timesS();
    int[] rows = IntStream.range(0, hertz.length).filter(f -> band.contains(hertz[f])).toArray();
    double[] mean = new double[times.length];
    double[] most = new double[times.length];
    for (int t = 0; t < times.length; t++) {
      int time = t;
      var inBand = Arrays.stream(rows).mapToDouble(f -> map.msc(time, f)).summaryStatistics();
      mean[t] = inBand.getAverage();
      most[t] = inBand.getMax();
    }
    Plot plot =
        new Plot("Raw coherence in " + Keys.hertz(band) + " over time", Axis.TIME, Axis.MSC)
            .line("mean over the band", times, mean)
            .line("largest in the band", times, most)
            .level("limit at one point", result.limit())
            .wide();
    segments.forEach(segment -> plot.span("segment", segment));
    return plot;
  }

  private static double largest(CoherenceMap map) {
    Range all = new Range(-1e12, 1e12);
    return map.peak(all, all).map(CoherenceMap.Point::msc).orElse(0.0);
  }
}
