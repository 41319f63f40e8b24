package org.cmckit.app.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmckit.core.Range;
import org.cmckit.core.internal.checks.Checks;

/** The kinds of value that options take. */
public final class ValueTypes {
  /** Any text. */
  public static final ValueType<String> TEXT = scalar(text -> text, TextNode::new);

  /** Text, which may also be written as a list of what its commas separate. */
  public static final ValueType<String> JOINED =
      of(
          (node, folder) ->
              node.isArray()
                  ? node.valueStream().map(ValueTypes::text).collect(Collectors.joining(","))
                  : text(node),
          TextNode::new);

  /** A finite number. */
  public static final ValueType<Double> NUMBER = scalar(ValueTypes::number, DoubleNode::new);

  /** A whole number. */
  public static final ValueType<Long> LONG =
      scalar(text -> whole(text, BigDecimal::longValueExact), LongNode::new);

  /** A whole number, which may be written like 0xff or 0b1010. */
  public static final ValueType<Long> BITS = scalar(ValueTypes::bits, LongNode::new);

  /** A whole number of moderate size. */
  public static final ValueType<Integer> INTEGER =
      scalar(text -> whole(text, BigDecimal::intValueExact), IntNode::new);

  /** True or false, in any of YAML's spellings. */
  public static final ValueType<Boolean> BOOLEAN = scalar(ValueTypes::truth, BooleanNode::valueOf);

  /** {@code LOW:HIGH}, or a list of two numbers. */
  public static final ValueType<Range> RANGE =
      of(
          (node, folder) ->
              node.isArray() && node.size() == 2
                  ? new Range(number(text(node.get(0))), number(text(node.get(1))))
                  : Range.parse(text(node)),
          range -> new TextNode(range.toString()));

  /** One range or several. One is written as {@link #RANGE} writes it. */
  public static final ValueType<List<Range>> RANGES =
      new Simple<>(
          (node, folder) ->
              (node.isArray()
                          && node.size() == 2
                          && node.valueStream()
                              .noneMatch(item -> item.isArray() || item.asText().contains(":"))
                      ? List.of(node)
                      : node.isArray() && node.valueStream().anyMatch(JsonNode::isArray)
                          ? node.valueStream().toList()
                          : items(node))
                  .stream().map(item -> RANGE.read(item, folder)).toList(),
          ranges -> ranges.size() == 1 ? RANGE.write(ranges.get(0)) : listOf(RANGE).write(ranges),
          true);

  /** A path, recorded in full so that a run can be repeated from any folder. */
  public static final ValueType<Path> PATH =
      of(ValueTypes::path, path -> new TextNode(path.toAbsolutePath().normalize().toString()));

  /** One path or a list of them. A path may hold a comma, so a single text is never split. */
  public static final ValueType<List<Path>> PATHS =
      new Simple<>(
          (node, folder) ->
              (node.isArray() ? node.valueStream() : Stream.of(node))
                  .map(item -> path(item, folder))
                  .toList(),
          paths -> paths.size() == 1 ? PATH.write(paths.get(0)) : listOf(PATH).write(paths),
          true);

  private ValueTypes() {}

  /** A type from its two directions. */
  public static <T> ValueType<T> of(
      BiFunction<JsonNode, Path, T> reader, Function<T, JsonNode> writer) {
    return new Simple<>(reader, writer, false);
  }

  /** A type that is written as one word or number. */
  public static <T> ValueType<T> scalar(Function<String, T> reader, Function<T, JsonNode> writer) {
    return of((node, folder) -> reader.apply(text(node)), writer);
  }

  /** One of an enum's constants, in kebab-case. */
  public static <E extends Enum<E>> ValueType<E> oneOf(Class<E> type) {
    List<E> values = List.of(type.getEnumConstants());
    List<String> names = values.stream().map(ValueTypes::name).toList();
    return new Simple<>(
        (node, folder) -> values.get(Checks.indexOf("choice", text(node), names)),
        v -> new TextNode(name(v)),
        false,
        names,
        Optional.empty());
  }

  /** The name of a component of this kind, alone or with its settings. */
  public static ValueType<Choice> choiceOf(Class<?> kind) {
    return new Simple<>(
        (node, folder) -> Choice.read(node), Choice::toJson, false, List.of(), Optional.of(kind));
  }

  /** A YAML list, or one text with commas between the values. */
  public static <T> ValueType<List<T>> listOf(ValueType<T> element) {
    return new Simple<>(
        (node, folder) -> items(node).stream().map(item -> element.read(item, folder)).toList(),
        values -> {
          ArrayNode array = JsonNodeFactory.instance.arrayNode();
          values.forEach(value -> array.add(element.write(value)));
          return array;
        },
        true,
        element.words(),
        element.component());
  }

  /** A value for a record component of this class, read as an option of that class would be. */
  public static JsonNode normalise(Class<?> type, JsonNode value) {
    if (type.isEnum()) {
      List<Enum<?>> constants =
          Arrays.stream(type.getEnumConstants()).<Enum<?>>map(c -> (Enum<?>) c).toList();
      List<String> names = constants.stream().map(ValueTypes::name).toList();
      return new TextNode(names.get(Checks.indexOf("choice", text(value), names)));
    } else if (type == double.class) {
      return new DoubleNode(number(text(value)));
    } else if (type == int.class || type == long.class) {
      return new LongNode(whole(text(value), BigDecimal::longValueExact));
    }
    return type == boolean.class ? BooleanNode.valueOf(truth(text(value))) : value;
  }

  /** A constant's name as users write it. */
  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The items of a list, of text with commas, or of a single mapping. */
  public static List<JsonNode> items(JsonNode node) {
    List<JsonNode> items = new ArrayList<>();
    if (node.isArray()) {
      node.forEach(items::add);
    } else if (node.isTextual() && node.asText().stripLeading().startsWith("{")) {
      Yaml.parse("[" + node.asText() + "]").forEach(items::add);
    } else if (node.isTextual()) {
      Arrays.stream(node.asText().split(",", -1))
          .forEach(part -> items.add(new TextNode(part.strip())));
    } else {
      items.add(node);
    }
    return items;
  }

  private static String text(JsonNode node) {
    if (!node.isValueNode()) {
      throw Checks.invalid("A single value is needed, but %s was given.", node);
    }
    return node.asText();
  }

  private static double number(String text) {
    try {
      return Checks.finite("The value", new BigDecimal(text.strip()).doubleValue());
    } catch (NumberFormatException e) {
      throw Checks.invalid(
          "'%s' is not a number. Write it with a decimal point and no unit, such as 0.05.", text);
    }
  }

  private static <T> T whole(String text, Function<BigDecimal, T> exactly) {
    try {
      return exactly.apply(new BigDecimal(text.strip()));
    } catch (NumberFormatException | ArithmeticException e) {
      throw Checks.invalid("'%s' is not a whole number, or is too large.", text);
    }
  }

  private static long bits(String text) {
    if (text.matches("(?i)0x[0-9a-f]{1,15}|0b[01]{1,62}")) {
      return Long.parseLong(text.substring(2), text.matches("0[xX].*") ? 16 : 2);
    }
    return whole(text, BigDecimal::longValueExact);
  }

  private static boolean truth(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw Checks.invalid("'%s' is neither true nor false.", text);
    };
  }

  private static Path path(JsonNode node, Path folder) {
    String text = text(node);
    try {
      return text.startsWith("~/")
          ? Path.of(System.getProperty("user.home"), text.substring(2))
          : folder.resolve(text);
    } catch (InvalidPathException e) {
      throw Checks.invalid(
          "'%s' is not a path here: %s. For letters outside ASCII, use a UTF-8 locale.",
          text, e.getReason());
    }
  }

  private record Simple<T>(
      BiFunction<JsonNode, Path, T> reader,
      Function<T, JsonNode> writer,
      boolean isList,
      List<String> words,
      Optional<Class<?>> component)
      implements ValueType<T> {
    Simple(BiFunction<JsonNode, Path, T> reader, Function<T, JsonNode> writer, boolean isList) {
      this(reader, writer, isList, List.of(), Optional.empty());
    }

    @Override
    public T read(JsonNode node, Path folder) {
      return reader.apply(node, folder);
    }

    @Override
    public JsonNode write(T value) {
      return writer.apply(value);
    }
  }
}
