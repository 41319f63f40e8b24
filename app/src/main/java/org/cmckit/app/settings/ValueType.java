package org.cmckit.app.settings;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads an option's value from what a user wrote, and writes it so that it reads back the same. */
public interface ValueType<T> {
  /**
   * Reads a flag's text or a file's node. Scalars from flags and YAML arrive as text.
   *
   * @param folder what a relative path starts from
   */
  T read(JsonNode node, Path folder);

  /** The value as a result records it. */
  JsonNode write(T value);

  /** Whether the value is a list, so that the flag may be repeated. */
  default boolean isList() {
    return false;
  }

  /** The words that it takes, if they are a fixed few. */
  default List<String> words() {
    return List.of();
  }

  /** The kind of component that it names, of which plug-ins may offer more. */
  default Optional<Class<?>> component() {
    return Optional.empty();
  }
}
