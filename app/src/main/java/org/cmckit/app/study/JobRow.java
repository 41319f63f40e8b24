package org.cmckit.app.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.app.study.SubjectScores.Score;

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
    gridKeys.forEach(key -> row.put("grid." + key, job.method().point().get(key)));
    JsonNode result = state.result();
    copy(result, row, "trials", "/input/trials");
    copy(result, row, "channel", "/channel", "/detection/channel");
    copy(result, row, "coupled", "/detection/coupled", "/scan/coupled", "/peak/aboveBandLimit");
    copy(result, row, "p", "/detection/p", "/scan/p");
    row.putNull("q");
    switch (job.method().analysis().name()) {
      case "enhance" -> {
        peak(result, row);
        copy(result, row, "peakTimeS", "/peak/timeS");
        result.path("enhancers").properties().forEach(e -> enhancer(e.getKey(), e.getValue(), row));
      }
      case "coherence" -> {
        peak(result, row);
        copy(result, row, "peakMscLower", "/peak/mscLower");
        copy(result, row, "peakMscUpper", "/peak/mscUpper");
        copy(result, row, "bandLimit", "/bandLimit");
      }
      case "delay" -> {
        copy(result, row, "delayMs", "/delayMs");
        copy(result, row, "delayLowerMs", "/intervalMs/0");
        copy(result, row, "delayUpperMs", "/intervalMs/1");
      }
      default -> {}
    }
    return row.put(
        "warnings",
        result
            .path("warnings")
            .valueStream()
            .map(warning -> warning.path("code").asText())
            .distinct()
            .collect(Collectors.joining(" ")));
  }

  private static void peak(JsonNode result, ObjectNode row) {
    copy(result, row, "peakMsc", "/peak/msc");
    copy(result, row, "peakFrequencyHz", "/peak/frequencyHz");
  }

  private static void enhancer(String name, JsonNode scores, ObjectNode row) {
    for (Score score : Score.values()) {
      copy(scores, row, name + "." + score.column, score.pointer);
    }
    if (scores.hasNonNull("test")) {
      copy(scores, row, name + ".testOriginal", "/test/original");
      copy(scores, row, name + ".testEnhanced", "/test/enhanced");
    }
  }

  /** Fills a column from the first of these places that the result has. */
  private static void copy(JsonNode result, ObjectNode row, String column, String... pointers) {
    row.set(
        column,
        Arrays.stream(pointers)
            .map(result::at)
            .filter(JsonNode::isValueNode)
            .findFirst()
            .orElse(null));
  }

  private static String relative(Path file, Path folder) {
    boolean sameDrive = Objects.equals(file.getRoot(), folder.getRoot());
    return (sameDrive ? folder.relativize(file) : file).toString().replace(File.separatorChar, '/');
  }
}
