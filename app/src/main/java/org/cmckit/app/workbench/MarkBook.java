package org.cmckit.app.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cmckit.analysis.internal.quality.Marking;
import org.cmckit.app.input.MarkRows;
import org.cmckit.app.output.FileContent;
import org.cmckit.app.settings.Json;
import org.cmckit.core.Mark;
import org.cmckit.core.Range;
import org.cmckit.core.Recording;
import org.cmckit.core.internal.checks.Checks;
import org.cmckit.formats.Marks;
import org.cmckit.formats.internal.text.MarkTable;

/**
 * The marks of each recording, in a table beside it. A page sends only what it changes, and the
 * table is read anew each time, so that neither another tab's marks nor a spreadsheet's are lost.
 */
final class MarkBook {
  /** A folder of their own keeps the tables from matching a study's pattern of files. */
  static final String FOLDER = "cmc-marks";

  private final Confines confines;

  MarkBook(Confines confines) {
    this.confines = confines;
  }

  List<Mark> of(Path recording) {
    Path table = table(recording);
    return Files.exists(table) ? Marks.read(table) : List.of();
  }

  ObjectNode toJson(Path recording) {
    return Json.object()
        .put("table", confines.name(table(recording)))
        .set("marks", MarkRows.of(of(recording)).objects());
  }

  /**
   * Removes and adds marks, as {@link MarkRows} gives them, and saves the table whole. A new kind
   * replaces the channel's last.
   */
  synchronized ObjectNode change(Path file, Recording recording, JsonNode removed, JsonNode added) {
    List<Mark> marks = new ArrayList<>(of(file));
    removed.forEach(row -> marks.removeIf(read(row)::equals));
    for (JsonNode row : added) {
      Mark mark = read(row);
      Marking.resolved(List.of(mark), recording);
      marks.removeIf(
          old ->
              old.equals(mark)
                  || (old instanceof Mark.Typed before
                      && mark instanceof Mark.Typed now
                      && before.channel().equals(now.channel())));
      marks.add(mark);
    }
    FileContent readable =
        staged -> {
          MarkRows.of(marks).writeTo(staged);
          if (!Marks.read(staged).equals(marks)) {
            throw Checks.invalid(
                "The table cannot hold that mark, since a semicolon parts the names of channels there. Give it with --bad or --kind.");
          }
        };
    readable.writeWhole(table(file), true);
    return toJson(file);
  }

  private Path table(Path recording) {
    return confines.require(
        recording.resolveSibling(FOLDER).resolve(recording.getFileName() + ".csv"));
  }

  private static Mark read(JsonNode row) {
    List<String> channels = row.path("channels").valueStream().map(JsonNode::asText).toList();
    String reason =
        row.path("reason").asText("").isBlank() ? "marked" : row.get("reason").asText().strip();
    if (row.path("fromS").isNumber() && row.path("toS").isNumber()) {
      return new Mark.Span(
          new Range(row.get("fromS").asDouble(), row.get("toS").asDouble()), channels, reason);
    }
    if (channels.size() != 1) {
      throw Checks.invalid("A mark needs a span of time, or one channel.");
    }
    return row.hasNonNull("kind")
        ? new Mark.Typed(channels.get(0), MarkTable.type(row.get("kind").asText()))
        : new Mark.BadChannel(channels.get(0), reason);
  }
}
