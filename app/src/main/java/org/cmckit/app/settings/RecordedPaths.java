package org.cmckit.app.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The {@code paths} key of a result: each path of its settings, also as seen from its folder, so
 * that a project can be moved. An entry is matched by the full path and not by the setting's key,
 * so a path that a user has edited in the settings stands.
 */
public final class RecordedPaths {
  /** The key in result.json. */
  public static final String KEY = "paths";

  private static final String ABSOLUTE = "absolute";
  private static final String RELATIVE = "relative";

  private RecordedPaths() {}

  /** The entries for a result that is stored in this folder. */
  public static ArrayNode of(Settings settings, Path folder) {
    ArrayNode entries = Json.mapper().createArrayNode();
    for (Path path : paths(settings)) {
      relative(full(folder), path)
          .map(way -> way.toString().replace(way.getFileSystem().getSeparator(), "/"))
          .ifPresent(way -> entries.addObject().put(ABSOLUTE, path.toString()).put(RELATIVE, way));
    }
    return entries;
  }

  /** A setting of a result that now lies in this folder, with each path led to the file there. */
  static JsonNode relocate(JsonNode value, JsonNode entries, Path folder) {
    if (value.isArray()) {
      ArrayNode items = Json.mapper().createArrayNode();
      value.forEach(item -> items.add(relocate(item, entries, folder)));
      return items;
    }
    return entries
        .valueStream()
        .filter(entry -> entry.path(ABSOLUTE).equals(value) && entry.path(RELATIVE).isTextual())
        .flatMap(entry -> find(full(folder), entry.path(RELATIVE).asText()).stream())
        .<JsonNode>map(path -> new TextNode(path.toString()))
        .findFirst()
        .orElse(value);
  }

  private static List<Path> paths(Settings settings) {
    return settings.options().stream()
        .filter(option -> option.role() != Option.Role.UNRECORDED)
        .flatMap(option -> settings.paths(option).stream())
        .map(RecordedPaths::full)
        .distinct()
        .toList();
  }

  /**
   * The way that climbs least. A link may be part of the project, or only another way into it.
   * There is no way between two drives.
   */
  private static Optional<Path> relative(Path folder, Path path) {
    return Stream.of(List.of(folder, path), List.of(real(folder), real(path)))
        .filter(ends -> Objects.equals(ends.get(0).getRoot(), ends.get(1).getRoot()))
        .map(ends -> ends.get(0).relativize(ends.get(1)))
        .min(Comparator.comparingInt(RecordedPaths::climb));
  }

  private static int climb(Path way) {
    int levels = 0;
    while (levels < way.getNameCount() && way.getName(levels).toString().equals("..")) {
      levels++;
    }
    return levels;
  }

  private static Optional<Path> find(Path folder, String way) {
    try {
      return Stream.of(folder, real(folder))
          .map(start -> start.resolve(way).normalize())
          .filter(Files::exists)
          .findFirst();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  private static Path full(Path path) {
    return path.toAbsolutePath().normalize();
  }

  /** Without links, as far as the path exists. */
  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      Path parent = path.getParent();
      return parent == null ? path : real(parent).resolve(parent.relativize(path));
    }
  }
}
