package org.cmckit.app.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import org.cmckit.core.internal.checks.Checks;

/** A component chosen by name: {@code ksvd}, or {@code {name: ksvd, iterations: 20}}. */
public record Choice(String name, ObjectNode settings) {
  private static final String NAME = "name";

  /** The component with its default settings. */
  public static Choice named(String name) {
    return new Choice(name, Json.object());
  }

  static Choice read(JsonNode given) {
    boolean inline = given.isTextual() && given.asText().stripLeading().startsWith("{");
    JsonNode node = inline ? Yaml.parse(given.asText()) : given;
    if (node.isValueNode()) {
      return named(node.asText().strip());
    }
    if (!node.path(NAME).isTextual()) {
      throw Checks.invalid(
          "%s names no component. Write NAME, or {name: NAME, SETTING: VALUE}.", node);
    }
    ObjectNode settings = node.deepCopy();
    return new Choice(settings.remove(NAME).asText(), settings);
  }

  /** The name alone, or with the settings if there are any. */
  public JsonNode toJson() {
    return settings.isEmpty() ? new TextNode(name) : Json.object().put(NAME, name).setAll(settings);
  }
}
