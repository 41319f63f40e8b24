package org.cmckit.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cmckit.app.command.Catalogue;
import org.cmckit.app.command.CommandEntry;
import org.cmckit.app.input.InputOptions;
import org.cmckit.app.output.FileContent;
import org.cmckit.app.output.JsonText;
import org.cmckit.app.output.ResultFolder;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.Option;
import org.cmckit.core.Progress;
import org.cmckit.core.internal.checks.Checks;

/**
 * One command for the workbench and the Python and MATLAB bindings, which need then know neither
 * the options nor a shell's quoting.
 *
 * <p>{@code cmc --call FOLDER} reads FOLDER/request.json: the {@code command}, its {@code inputs}
 * in order, and {@code options} as in a configuration file, with {@code _} for {@code -} if need
 * be. It writes FOLDER/reply.json: the {@code summary}, the {@code folder} that holds result.json,
 * and whether that is {@code kept} or lies within FOLDER. If the request has {@code "progress":
 * true}, standard output gets lines of {@code Progress: DONE TOTAL STAGE}.
 */
final class Call {
  static final String FLAG = "--call";

  private final Path exchange;

  Call(Path exchange) {
    this.exchange = exchange;
  }

  int run(Catalogue commands, Terminal terminal, Path workingFolder) {
    JsonNode request = request();
    CommandEntry entry = commands.named(request.path("command").asText());
    ObjectNode options = (ObjectNode) hyphenated(request.withObjectProperty("options"));
    Optional<String> config =
        Optional.ofNullable(options.remove("config")).map(JsonNode::textValue);
    ObjectNode keys = inputKeys(entry, request.withArrayProperty("inputs"));
    for (var option : options.properties()) {
      if (!keys.hasNonNull(option.getKey())) {
        keys.set(option.getKey(), option.getValue());
      } else if (!option.getValue().isNull()) {
        throw Checks.invalid("'%s' is given both by name and in order. Keep one.", option.getKey());
      }
    }

    Path spare = exchange.resolve("results");
    Invocation.Finished finished =
        new Invocation(commands, entry, config, keys, terminal, workingFolder)
            .finish(
                Optional.of(new ResultFolder(spare, false)),
                request.path("progress").asBoolean() ? lines(terminal) : Progress.NONE);
    ObjectNode reply =
        Json.object()
            .put("summary", String.join("\n", finished.outcome().summary()))
            .put("folder", finished.folder().orElse(spare).toAbsolutePath().toString())
            .put("kept", finished.folder().isPresent());
    FileContent.text(() -> JsonText.of(reply)).writeWhole(exchange.resolve("reply.json"), false);
    return finished.status();
  }

  private static Progress lines(Terminal terminal) {
    return (done, total, stage) -> {
      terminal.say("Progress: " + done + " " + total + " " + stage);
      terminal.out().flush();
    };
  }

  private JsonNode request() {
    Path file = exchange.resolve("request.json");
    try {
      return Json.mapper().readValue(file.toFile(), ObjectNode.class);
    } catch (IOException e) {
      throw Checks.invalid("Cannot read the request '%s': %s", file, e.getMessage());
    }
  }

  /** The inputs under the keys of the arguments that the command line takes without a flag. */
  private static ObjectNode inputKeys(CommandEntry entry, ArrayNode inputs) {
    List<Option<?>> options = entry.defaults().options();
    List<Option<?>> places =
        options.stream().filter(option -> option.role() == Option.Role.POSITIONAL).toList();
    ObjectNode keys = Json.object();
    if (Flags.takesRuns(options) && !inputs.isEmpty()) {
      return InputOptions.splitRuns(keys.set(places.get(0).key(), inputs));
    }
    if (inputs.size() > places.size()) {
      throw Checks.invalid(
          "%s takes at most %d arguments before its options, but %d were given. Name each option.",
          entry.name(), places.size(), inputs.size());
    }
    for (int i = 0; i < inputs.size(); i++) {
      keys.set(places.get(i).key(), inputs.get(i));
    }
    return keys;
  }

  /** Neither Python's keywords nor MATLAB's fields may hold a hyphen. */
  private static JsonNode hyphenated(JsonNode node) {
    if (node.isObject()) {
      ObjectNode copy = Json.object();
      node.forEachEntry((key, value) -> copy.set(key.replace('_', '-'), hyphenated(value)));
      return copy;
    }
    return node.isArray()
        ? Json.array().addAll(node.valueStream().map(Call::hyphenated).toList())
        : node;
  }
}
