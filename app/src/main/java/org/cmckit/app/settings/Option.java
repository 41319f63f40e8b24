package org.cmckit.app.settings;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One setting. Its key is the flag's name, the key in a configuration file, and the key under
 * {@code settings} in a result.
 *
 * @param label what the value is called in the help, such as {@code LOW:HIGH}
 * @param former the value that gives the results from before the option, if its default does not
 * @param need what the other settings must be for this one to have any effect
 */
public record Option<T>(
    String key,
    String label,
    String description,
    ValueType<T> type,
    @Nullable T fallback,
    Role role,
    @Nullable T former,
    @Nullable Need need) {

  /** How an option is given and whether a result records it. */
  public enum Role {
    /** A flag that bears on the result. */
    SETTING,
    /** The same, given without a flag. */
    POSITIONAL,
    /** A flag that cannot change the result, such as where it goes. Not recorded. */
    UNRECORDED
  }

  /**
   * A condition on the other settings.
   *
   * @param otherwise completes "--key does nothing", such as "without --test"
   */
  public record Need(String otherwise, Predicate<Settings> holds) {}

  /** An option that is absent unless given. */
  public static <T> Option<T> of(String key, String label, ValueType<T> type, String description) {
    return new Option<>(key, label, description, type, null, Role.SETTING, null, null);
  }

  /** A switch that is off unless given. */
  public static Option<Boolean> flag(String key, String description) {
    return of(key, "", ValueTypes.BOOLEAN, description).withDefault(false);
  }

  /** This option with a default. */
  public Option<T> withDefault(T value) {
    return new Option<>(key, label, description, type, value, role, former, need);
  }

  /** This option, where a result or a study folder that does not record it means another value. */
  public Option<T> formerly(T value) {
    return new Option<>(key, label, description, type, fallback, role, value, need);
  }

  /** This option, which has no effect unless a condition holds. A user who gives it is told so. */
  public Option<T> onlyIf(Predicate<Settings> holds, String otherwise) {
    return new Option<>(
        key, label, description, type, fallback, role, former, new Need(otherwise, holds));
  }

  /** This option, which has no effect unless another has a value. */
  public Option<T> onlyWith(Option<?> other) {
    return onlyIf(settings -> settings.find(other).isPresent(), "without --" + other.key);
  }

  /** This option as a stored result or an older study folder takes it. */
  public Option<T> asStored() {
    return former == null ? this : withDefault(former);
  }

  /** This option with other words in the help. */
  public Option<T> withDescription(String text) {
    return new Option<>(key, label, text, type, fallback, role, former, need);
  }

  /** This option, given without a flag. */
  public Option<T> positional() {
    return new Option<>(key, label, description, type, fallback, Role.POSITIONAL, former, need);
  }

  /** This option, left out of a result's settings. */
  public Option<T> unrecorded() {
    return new Option<>(key, label, description, type, fallback, Role.UNRECORDED, former, need);
  }

  /** The value that holds when none is given. */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(fallback);
  }

  /** How a user writes it, such as {@code --band LOW:HIGH}. */
  public String usage() {
    return role == Role.POSITIONAL ? label : ("--" + key + " " + label).strip();
  }

  /**
   * The default as a user would write it, unless there is none or it is only a switch that is off.
   */
  public Optional<String> defaultText() {
    return defaultValue()
        .filter(value -> !value.equals(false))
        .map(value -> plain(type.write(value)))
        .filter(text -> !text.isEmpty());
  }

  /** A recorded value as a flag would give it. */
  public static String plain(JsonNode value) {
    if (value.isArray()) {
      return value.valueStream().map(Option::plain).collect(Collectors.joining(","));
    }
    return value.isNumber() ? value.asText().replaceFirst("\\.0$", "") : value.asText();
  }
}
