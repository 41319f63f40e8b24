package org.cmckit.app.study.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.cmckit.app.settings.Choice;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.Settings;
import org.cmckit.core.internal.Text;
import org.cmckit.core.internal.checks.Checks;

/** Reads {@code analyses} and {@code grid} into methods. */
final class MethodGrid {
  private static final int MOST_POINTS = 100_000;

  private MethodGrid() {}

  /** The methods, each with those of the shared keys that its analysis takes. */
  static List<Method> read(
      JsonNode analyses, List<Analysis> offered, ObjectNode sharedGrid, ObjectNode shared) {
    List<Method> methods = new ArrayList<>();
    Set<String> labels = new HashSet<>();
    List<JsonNode> entries = Entries.items("analyses", analyses);
    for (int i = 0; i < entries.size(); i++) {
      ObjectNode entry = Entries.expand(entries.get(i), "name");
      methods.addAll(
          Entries.in("analysis " + (i + 1), () -> points(entry, offered, sharedGrid, shared)));
    }
    for (Method method : methods) {
      if (!labels.add(method.label())) {
        throw Checks.invalid(
            "Two methods are called '%s'. Remove one, or give each analysis its own 'label'.",
            method.label());
      }
    }
    List<String> known = Analysis.keys(methods.stream().map(Method::analysis).distinct().toList());
    for (String key : Entries.keys(sharedGrid)) {
      if (!known.contains(option(key))) {
        throw Checks.invalid("grid: %s", Text.unknown("key", option(key), known));
      }
    }
    return methods;
  }

  /** The option that a grid key varies: {@code coder} for {@code coder.lambda}. */
  static String option(String gridKey) {
    return gridKey.split("\\.", 2)[0];
  }

  private static List<Method> points(
      ObjectNode entry, List<Analysis> offered, ObjectNode sharedGrid, ObjectNode shared) {
    Analysis analysis =
        Entries.takeText(entry, "name")
            .map(name -> Analysis.named(name, offered))
            .orElseThrow(
                () ->
                    Checks.invalid(
                        "It has no name. Write '- enhance', or '- name: enhance' with its keys below."));
    String label = Entries.takeText(entry, "label").orElse(analysis.name());
    ObjectNode ownGrid = Entries.mapping("grid", entry.remove("grid"), "learner: [ksvd, simco]");
    Entries.requireKnown(entry, Analysis.keys(List.of(analysis), "name", "label", "grid"));

    ObjectNode grid = Json.object();
    for (String key : Entries.keys(sharedGrid)) {
      if (analysis.shares(option(key)) && !entry.has(key)) {
        grid.set(key, sharedGrid.get(key));
      }
    }
    for (String key : Entries.keys(ownGrid)) {
      if (!analysis.takes(option(key))) {
        throw Checks.invalid(
            "grid: %s", Text.unknown("key", option(key), Analysis.keys(List.of(analysis))));
      }
      grid.set(key, ownGrid.get(key));
    }
    ObjectNode fixed =
        shared
            .deepCopy()
            .retain(Entries.keys(shared).stream().filter(analysis::shares).toList())
            .setAll(entry);

    // A component is chosen before one of its settings is varied.
    List<String> keys =
        Entries.keys(grid).stream().sorted(Comparator.comparing(key -> key.contains("."))).toList();
    List<List<JsonNode>> axes =
        keys.stream().map(key -> Entries.items("grid: " + key, grid.get(key))).toList();
    if (axes.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) > MOST_POINTS) {
      throw Checks.invalid("The grid has more than %d points. Vary fewer keys.", MOST_POINTS);
    }
    return Lists.cartesianProduct(axes).stream()
        .map(values -> method(label, analysis, fixed.deepCopy(), keys, values))
        .toList();
  }

  private static Method method(
      String name, Analysis analysis, ObjectNode keys, List<String> axes, List<JsonNode> values) {
    Map<String, String> point = new LinkedHashMap<>();
    StringBuilder label = new StringBuilder(name);
    for (int i = 0; i < axes.size(); i++) {
      String key = axes.get(i);
      JsonNode value = values.get(i);
      keys.set(option(key), key.contains(".") ? component(analysis, keys, key, value) : value);
      point.put(key, words(value));
      label.append(' ').append(key).append('=').append(words(value));
    }
    return new Method(label.toString(), analysis, point, keys);
  }

  /** The component that the keys choose, with one setting changed. */
  private static JsonNode component(
      Analysis analysis, ObjectNode keys, String gridKey, JsonNode value) {
    String key = option(gridKey);
    Settings settings = analysis.defaults().overlay(keys.deepCopy().retain(key), Path.of(""));
    Object chosen =
        settings.options().stream()
            .filter(option -> option.key().equals(key))
            .<Object>flatMap(option -> settings.find(option).stream())
            .map(found -> found instanceof List<?> list && list.size() == 1 ? list.get(0) : found)
            .findFirst()
            .orElse("");
    if (!(chosen instanceof Choice choice)) {
      throw Checks.invalid(
          "grid: '%s' needs '%s' to name one component, as in 'coder: admm' for 'coder.lambda'.",
          gridKey, key);
    }
    ObjectNode changed = choice.settings().deepCopy();
    changed.set(gridKey.substring(key.length() + 1), value);
    return new Choice(choice.name(), changed).toJson();
  }

  private static String words(JsonNode value) {
    if (value.isArray()) {
      return value.valueStream().map(MethodGrid::words).collect(Collectors.joining(","));
    }
    if (value.isObject()) {
      return value.properties().stream()
          .filter(setting -> !setting.getKey().equals("name"))
          .map(setting -> setting.getKey() + "=" + words(setting.getValue()))
          .collect(Collectors.joining(",", value.path("name").asText() + "(", ")"));
    }
    return value.asText("default");
  }
}
