package org.cmckit.app.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cmckit.analysis.group.Score;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.ValueTypes;

/** A job's row of summary.csv. */
final class JobRow {
  /** The columns that close the table. */
  static final List<String> LAST = List.of("warnings", "error", "file", "folder");

  private JobRow() {}

  /** Which job it is, and how far it has come. */
  static ObjectNode labels(Job job, JobState state, Plan plan) {
    ObjectNode row =
        Json.object()
            .put("subject", job.source().subject())
            .put("condition", job.source().condition())
            .put("run", job.source().run())
            .put("eeg", job.pair().eeg())
            .put("emg", job.pair().emg())
            .put("analysis", job.method().analysis().name())
            .put("method", job.method().label());
    return row.put("status", ValueTypes.name(state.status()))
        .put("error", state.error().isEmpty() ? null : state.error())
        .put("file", relative(job.source().file(), plan.folder()))
        .put("folder", StudyFolder.place(state.key()));
  }

  /** The whole row, with a place kept for q. */
  static ObjectNode of(Job job, JobState state, Plan plan, List<String> gridKeys) {
    ObjectNode row = labels(job, state, plan);
    if (!plan.design().groups().isEmpty()) {
      row.put("group", plan.design().groupOf(job.source().subject()));
    }
    gridKeys.forEach(key -> row.put("grid." + key, job.method().point().get(key)));
    StoredResult result = state.result();
    String analysis = job.method().analysis().name();
    row.set("trials", result.value("input.trials"));
    if (!job.method().analysis().detects()) {
      row.set("channel", result.value("channel"));
      String coupled = result.has("scan") ? "scan.coupled" : "peak.aboveBandLimit";
      row.set("coupled", result.value(result.has("matrix") ? "matrix.coupled" : coupled));
    } else {
      row.set("channel", result.value("detection.channel"));
      row.set("coupled", result.value("detection.coupled"));
    }
    row.put("verdict", verdict(result).orElse(null)).put("p", p(job, result)).putNull("q");
    switch (analysis) {
      case "enhance" -> {
        peak(result, row);
        row.set("peakTimeS", result.value("peak.timeS"));
        result.members("enhancers").forEach((name, scores) -> enhancer(name, scores, row));
      }
      case "coherence" -> {
        peak(result, row);
        row.set("peakMscLower", result.value("peak.mscLower"));
        row.set("peakMscUpper", result.value("peak.mscUpper"));
        row.set("bandLimit", result.value("bandLimit"));
        measures(result, row);
      }
      case "delay" -> {
        row.set("delayMs", result.value("delayMs"));
        row.set("delayLowerMs", result.value("intervalMs.0"));
        row.set("delayUpperMs", result.value("intervalMs.1"));
      }
      case "direction" -> {
        row.set("leads", result.value("leads"));
        row.set("leadsP", result.value("p"));
        for (String place :
            List.of(
                "npd.bandMean.forward",
                "npd.bandMean.reverse",
                "npd.bandMean.zeroLag",
                "granger.bandMean.forward",
                "granger.bandMean.reverse",
                "psi.value",
                "psi.z")) {
          row.set(place.replace(".bandMean", ""), result.value(place));
        }
      }
      default -> {}
    }
    return row.put(
        "warnings",
        result.items("warnings").stream()
            .map(warning -> warning.text("code"))
            .distinct()
            .collect(Collectors.joining(" ")));
  }

  /** The job's verdict; empty if it is not done, or was done by release 1. */
  static Optional<String> verdict(StoredResult result) {
    return result.has("verdict") ? Optional.of(result.text("verdict")) : Optional.empty();
  }

  /**
   * The job's p of coupling; NaN if it is not done, and for release 1's spectrum of one channel.
   */
  static double p(Job job, StoredResult result) {
    if (job.method().analysis().detects()) {
      return result.number("detection.p");
    }
    if (result.has("p")) {
      return result.number("p");
    }
    return result.has("scan") ? result.number("scan.p") : Double.NaN;
  }

  private static void peak(StoredResult result, ObjectNode row) {
    row.set("peakMsc", result.value("peak.msc"));
    row.set("peakFrequencyHz", result.value("peak.frequencyHz"));
  }

  /** What options add to a spectrum. A job of release 1 has none of it. */
  private static void measures(StoredResult result, ObjectNode row) {
    if (result.has("bands")) {
      result
          .members("bands")
          .forEach(
              (name, band) ->
                  List.of("meanMsc", "areaAboveLimit", "centreOfGravityHz")
                      .forEach(key -> row.set(name + "." + key, band.value(key))));
    }
    if (result.has("measures")) {
      result
          .members("measures")
          .forEach(
              (name, measure) -> {
                String key = name.equals("cumulant") ? "peakLagMs" : "bandMean";
                row.set(name + "." + key, measure.value(key));
              });
    }
    if (result.has("overTime")) {
      row.set("overTime.p", result.value("overTime.p"));
    }
    if (result.has("matrix")) {
      row.set("emgChannel", result.value("emgChannel"));
      row.set("significantPairs", result.value("matrix.significantPairs"));
    }
  }

  private static void enhancer(String name, StoredResult scores, ObjectNode row) {
    for (Score score : Score.values()) {
      row.set(name + "." + ScoreKeys.column(score), scores.value(ScoreKeys.place(score)));
    }
    if (scores.has("test")) {
      row.set(name + ".testOriginal", scores.value("test.original"));
      row.set(name + ".testEnhanced", scores.value("test.enhanced"));
    }
  }

  private static String relative(Path file, Path folder) {
    boolean sameDrive = Objects.equals(file.getRoot(), folder.getRoot());
    return (sameDrive ? folder.relativize(file) : file).toString().replace(File.separatorChar, '/');
  }
}
