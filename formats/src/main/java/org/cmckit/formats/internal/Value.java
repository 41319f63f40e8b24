package org.cmckit.formats.internal;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** A variable of a MATLAB or NumPy file, whichever way it is stored. */
public interface Value {
  /** Stands for a field that is absent, and for kinds of value that cannot hold a recording. */
  Value NONE = new Value() {};

  /** Lines of text. */
  record Strings(List<String> lines) implements Value {
    @Override
    public List<String> texts() {
      return lines;
    }
  }

  /** A cell array, or the elements of a struct array, in column-major order. */
  record Cells(List<Value> items) implements Value {
    @Override
    public List<String> texts() {
      boolean allText = items.stream().allMatch(item -> item.texts().size() <= 1);
      return allText && items.stream().anyMatch(item -> !item.texts().isEmpty())
          ? items.stream().map(Value::text).toList()
          : List.of();
    }
  }

  /** One struct. */
  record Struct(Map<String, Value> fields) implements Value {}

  /** The fields of a struct; otherwise none. */
  default Map<String, Value> fields() {
    return Map.of();
  }

  /** A field, or {@link #NONE}. */
  default Value field(String name) {
    return fields().getOrDefault(name, NONE);
  }

  /** Whether this is a struct with all these fields. */
  default boolean has(String... names) {
    return fields().keySet().containsAll(List.of(names));
  }

  /** The elements of a cell or struct array; anything else is its own only element. */
  default List<Value> items() {
    return this == NONE ? List.of() : List.of(this);
  }

  /** The strings of a character matrix or of a cell array of strings; otherwise none. */
  default List<String> texts() {
    return List.of();
  }

  /** The first string, or "". */
  default String text() {
    List<String> texts = texts();
    return texts.isEmpty() ? "" : texts.get(0);
  }

  /** The number, if this is exactly one. */
  default OptionalDouble number() {
    return OptionalDouble.empty();
  }
}
