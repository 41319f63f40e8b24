package org.cmckit.app.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.File;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmckit.app.command.CommandEntry;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.ValueTypes;

/**
 * One run of a command, and how to ask for it without the workbench.
 *
 * @param options as flags would give them, with paths from the opened folder
 */
record Question(CommandEntry entry, ObjectNode options) {
  private static final boolean WINDOWS = File.separatorChar == '\\';

  Question with(String key, String value) {
    return new Question(entry, options.deepCopy().put(key, value));
  }

  /** The command line and the two calls. */
  ObjectNode scripts() {
    return Json.object()
        .put("shell", shell())
        .put("python", call((key, value) -> key + "=" + python(value), Question::python))
        .put("matlab", call((key, value) -> "'" + key + "', " + matlab(value), Question::matlab));
  }

  private String shell() {
    List<String> words = new ArrayList<>(List.of("cmc", entry.name()));
    inOrder()
        .forEach(
            file ->
                words.add(file.asText().startsWith("-") ? "./" + file.asText() : file.asText()));
    named()
        .forEach(
            (key, value) -> {
              if (value.isBoolean()) {
                words.add((value.asBoolean() ? "--" : "--no-") + key);
              } else {
                for (JsonNode item : value.isArray() ? value : List.of(value)) {
                  String text = Option.plain(item);
                  words.addAll(
                      text.startsWith("-")
                          ? List.of("--" + key + "=" + text)
                          : List.of("--" + key, text));
                }
              }
            });
    return words.stream().map(Question::quoted).collect(Collectors.joining(" "));
  }

  private String call(
      BiFunction<String, JsonNode, String> keyword, Function<JsonNode, String> literal) {
    List<String> arguments = new ArrayList<>();
    inOrder().stream().map(literal).forEach(arguments::add);
    named()
        .forEach(
            (key, value) -> arguments.add(keyword.apply(key.replace('-', '_'), typed(key, value))));
    boolean own = !entry.name().equals("demo");
    if (!own) {
      arguments.add(0, literal.apply(new TextNode(entry.name())));
    }
    return "result = cmckit."
        + (own ? entry.name() : "call")
        + "("
        + String.join(", ", arguments)
        + ")";
  }

  private List<JsonNode> inOrder() {
    return positional().filter(options::hasNonNull).map(options::get).toList();
  }

  private Map<String, JsonNode> named() {
    Map<String, JsonNode> named = new LinkedHashMap<>();
    options.deepCopy().remove(positional().toList()).forEachEntry(named::put);
    named.values().removeIf(value -> value.isNull() || (value.isArray() && value.isEmpty()));
    return named;
  }

  private Stream<String> positional() {
    return entry.defaults().options().stream()
        .filter(option -> option.role() == Option.Role.POSITIONAL)
        .map(Option::key);
  }

  /** A number is written as one, where the option takes one. */
  private JsonNode typed(String key, JsonNode value) {
    boolean number =
        value.asText().matches("-?(0|[1-9]\\d{0,14})(\\.\\d{1,15})?")
            && entry.defaults().options().stream()
                .anyMatch(
                    option ->
                        option.key().equals(key)
                            && List.of(ValueTypes.NUMBER, ValueTypes.INTEGER, ValueTypes.LONG)
                                .contains(option.type()));
    return number ? new DecimalNode(new BigDecimal(value.asText())) : value;
  }

  private static String quoted(String word) {
    if (word.matches(WINDOWS ? "[\\w.:/+-]+" : "[\\w.,:/=+-]+")) {
      return word;
    }
    return WINDOWS
        ? '"' + word.replace("\"", "\"\"") + '"'
        : "'" + word.replace("'", "'\\''") + "'";
  }

  private static String python(JsonNode value) {
    // JSON's texts, numbers and lists are Python's too.
    return value.isBoolean() ? (value.asBoolean() ? "True" : "False") : value.toString();
  }

  private static String matlab(JsonNode value) {
    if (value.isArray()) {
      return value.valueStream().map(Question::matlab).collect(Collectors.joining(", ", "{", "}"));
    }
    return value.isTextual() ? "'" + value.asText().replace("'", "''") + "'" : value.asText();
  }
}
