package org.cmckit.app.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.internal.Text;
import org.cmckit.core.internal.checks.Checks;

/** The values of one command's options. Immutable; each is checked as it is added. */
public final class Settings {
  private final String command;
  private final Map<String, Option<?>> options;
  private final Map<String, Object> given;

  /** The keys that a person wrote. A stored result spells out every default too. */
  private final Set<String> chosen;

  private Settings(
      String command,
      Map<String, Option<?>> options,
      Map<String, Object> given,
      Set<String> chosen) {
    this.command = command;
    this.options = options;
    this.given = given;
    this.chosen = chosen;
  }

  /**
   * A command's options at their defaults. A later option replaces an earlier one of the same key.
   */
  public static Settings of(String command, List<Option<?>> options) {
    Map<String, Option<?>> byKey = new LinkedHashMap<>();
    options.forEach(option -> byKey.put(option.key(), option));
    return new Settings(command, byKey, Map.of(), Set.of());
  }

  /** The name of the command. */
  public String command() {
    return command;
  }

  /** The options, each key once. */
  public List<Option<?>> options() {
    return List.copyOf(options.values());
  }

  /** With the defaults under which a stored result or an older study folder repeats as it was. */
  public Settings asStored() {
    Map<String, Option<?>> stored = new LinkedHashMap<>(options);
    stored.replaceAll((key, option) -> option.asStored());
    return new Settings(command, stored, given, chosen);
  }

  /** The defaults that {@link #asStored} would change, so that a study folder can keep them. */
  public ObjectNode changedDefaults() {
    return of(command, options().stream().filter(option -> option.former() != null).toList())
        .recorded();
  }

  /** With these keys' values as the defaults of their options. */
  public Settings withDefaults(ObjectNode keys) {
    Settings values = overlay(keys, Path.of(""));
    Map<String, Option<?>> changed = new LinkedHashMap<>(options);
    changed.replaceAll((key, option) -> keys.hasNonNull(key) ? values.asDefault(option) : option);
    return new Settings(command, changed, given, chosen);
  }

  /** The same values, taken as a record of an earlier run and not as anybody's choice. */
  public Settings asRepeated() {
    return new Settings(command, options, given, Set.of());
  }

  /** Whether there is an option of this key that can have this value. */
  public boolean accepts(String key, JsonNode value) {
    try {
      overlay(Json.object().set(key, value), Path.of(""));
      return true;
    } catch (InvalidInputException e) {
      return false;
    }
  }

  /** Whether there is an option of this key. */
  public boolean knows(String key) {
    return options.containsKey(key);
  }

  /**
   * These settings with the keys laid over them; null restores a default.
   *
   * @param folder what relative paths start from
   */
  public Settings overlay(ObjectNode keys, Path folder) {
    Map<String, Object> values = new LinkedHashMap<>(given);
    Set<String> written = new HashSet<>(chosen);
    for (Map.Entry<String, JsonNode> entry : keys.properties()) {
      Option<?> option = options.get(entry.getKey());
      if (option == null) {
        throw Checks.invalid("%s", Text.unknown("key", entry.getKey(), options.keySet()));
      }
      try {
        if (entry.getValue().isNull()) {
          values.remove(option.key());
          written.remove(option.key());
        } else {
          values.put(option.key(), option.type().read(entry.getValue(), folder));
          written.add(option.key());
        }
      } catch (InvalidInputException e) {
        throw new InvalidInputException(option.key() + ": " + e.getMessage(), e);
      }
    }
    return new Settings(command, options, values, written);
  }

  /** These settings with one value changed. */
  public <T> Settings with(Option<T> option, T value) {
    Map<String, Object> values = new LinkedHashMap<>(given);
    values.put(declared(option).key(), value);
    return new Settings(command, options, values, chosen);
  }

  /** Whether the user gave this option, as opposed to its default holding. */
  public boolean isGiven(Option<?> option) {
    return given.containsKey(declared(option).key());
  }

  /** Whether a person wrote this option, as opposed to a stored result's repeating it. */
  public boolean isChosen(Option<?> option) {
    return chosen.contains(declared(option).key());
  }

  /** The value or its default, if there is either. */
  @SuppressWarnings("unchecked") // Values are read by the type of the option with their key.
  public <T> Optional<T> find(Option<T> option) {
    return Optional.ofNullable((T) given.get(option.key())).or(declared(option)::defaultValue);
  }

  /** The value or its default; without either, asks the user for it. */
  public <T> T get(Option<T> option) {
    return find(option)
        .orElseThrow(
            () -> Checks.invalid("%s is missing. %s", option.usage(), option.description()));
  }

  /** The paths in an option's value, if it has any. */
  public List<Path> paths(Option<?> option) {
    return find(option).stream()
        .<Object>flatMap(value -> value instanceof List<?> list ? list.stream() : Stream.of(value))
        .filter(Path.class::isInstance)
        .map(Path.class::cast)
        .toList();
  }

  /** Every value that bears on the result, defaults included, so that a run can be repeated. */
  public ObjectNode recorded() {
    ObjectNode recorded = Json.object();
    options.values().stream()
        .filter(option -> option.role() != Option.Role.UNRECORDED)
        .forEach(option -> record(option, recorded));
    return recorded;
  }

  private <T> Option<T> asDefault(Option<T> option) {
    return option.withDefault(get(option));
  }

  private <T> void record(Option<T> option, ObjectNode recorded) {
    find(option).ifPresent(value -> recorded.set(option.key(), option.type().write(value)));
  }

  @SuppressWarnings("unchecked") // A command may declare the same key with its own default.
  private <T> Option<T> declared(Option<T> option) {
    Option<?> declared = options.get(option.key());
    if (declared == null) {
      throw new IllegalStateException("The command does not declare --" + option.key());
    }
    return (Option<T>) declared;
  }
}
