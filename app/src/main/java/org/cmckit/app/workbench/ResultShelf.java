package org.cmckit.app.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.cmckit.app.command.Catalogue;
import org.cmckit.app.command.CommandEntry;
import org.cmckit.app.output.FileContent;
import org.cmckit.app.output.JsonText;
import org.cmckit.app.output.ResultFolder;
import org.cmckit.app.report.Report;
import org.cmckit.app.settings.ConfigFile;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.internal.checks.Checks;

/** The finished results below the folder, whoever made them. */
final class ResultShelf {
  /**
   * What was asked for, beside a result that the workbench made. The result itself spells out every
   * default.
   */
  private static final String ASKED = "asked.json";

  private final Confines confines;
  private final Catalogue commands;
  private final Map<List<Object>, Optional<ObjectNode>> labels = new ConcurrentHashMap<>();

  ResultShelf(Confines confines, Catalogue commands) {
    this.confines = confines;
    this.commands = commands;
  }

  static long time(Path folder) {
    return folder.resolve(ResultFolder.RESULT).toFile().lastModified();
  }

  static void keep(Question question, Path folder) {
    ObjectNode asked = Json.object().put("command", question.entry().name());
    asked.set("options", question.options());
    asked.set("settings", new ResultFolder(folder, false).earlierResult().path("settings"));
    FileContent.text(() -> JsonText.of(asked)).writeWhole(folder.resolve(ASKED), true);
  }

  /** A line of the list; empty for what is not cmckit's, and for a job of a study. */
  Optional<ObjectNode> label(Path folder) {
    return labels.computeIfAbsent(
        List.of(folder, time(folder)),
        unused ->
            Optional.of(folder)
                .filter(one -> confines.holds(one.resolve(ResultFolder.RESULT)))
                .map(this::result)
                .filter(result -> result.has("formatVersion") && !result.has("job"))
                .map(
                    result ->
                        Json.object()
                            .put("folder", confines.name(folder))
                            .put("timeMs", time(folder))
                            .put("command", result.path("command").asText())
                            .put("verdict", result.path("verdict").asText(""))
                            .put(
                                "file",
                                result
                                    .at("/settings/file")
                                    .asText(result.at("/settings/study").asText())
                                    .replaceFirst("(?s).*[/\\\\]", ""))));
  }

  /** The label, with the ways to repeat it into a new folder. A study goes on in its own. */
  ObjectNode describe(Path folder) throws IOException {
    Question question = question(folder);
    ObjectNode json = label(folder).orElseThrow(() -> noResult(folder)).deepCopy();
    json.put("hasReport", Files.isRegularFile(folder.resolve(Report.FILE)));
    json.set("options", question.options());
    return json.set(
        "scripts",
        (Forms.isStudy(question.entry().name())
                ? question
                : question.with(SharedOptions.OUT.key(), confines.name(folder) + "-again"))
            .scripts());
  }

  /** What was asked for, or else what repeats the result from its record. */
  Question question(Path folder) throws IOException {
    JsonNode result = result(folder);
    if (!result.has("formatVersion")) {
      throw noResult(folder);
    }
    CommandEntry entry = commands.named(result.path("command").asText());
    Path record = folder.resolve(ResultFolder.RESULT);
    if (Forms.isStudy(entry.name())) {
      return new Question(
          entry,
          Json.object()
              .put(
                  "study",
                  confines.name(
                      ValueTypes.PATH.read(ConfigFile.read(record).keys().path("study"), folder))));
    }
    Path file = confines.require(folder.resolve(ASKED));
    JsonNode asked =
        Files.isRegularFile(file) ? Json.mapper().readTree(file.toFile()) : Json.object();
    // The terminal may have replaced the result since.
    return asked.path("settings").equals(result.path("settings"))
            && asked.get("options") instanceof ObjectNode options
        ? new Question(commands.named(asked.path("command").asText()), options)
        : new Question(entry, Json.object().put("config", confines.name(record)));
  }

  String report(Path folder) throws IOException {
    Path report = confines.require(folder.resolve(Report.FILE));
    if (!Files.isRegularFile(report)) {
      throw noResult(folder);
    }
    return Files.readString(report);
  }

  private JsonNode result(Path folder) {
    confines.require(folder.resolve(ResultFolder.RESULT));
    return new ResultFolder(folder, false).earlierResult();
  }

  private InvalidInputException noResult(Path folder) {
    return Checks.invalid("'%s' holds no finished result.", confines.name(folder));
  }
}
