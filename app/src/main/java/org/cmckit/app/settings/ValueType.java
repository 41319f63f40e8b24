package org.cmckit.app.settings;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;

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
}
