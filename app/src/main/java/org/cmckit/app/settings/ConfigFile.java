package org.cmckit.app.settings;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.io.CharStreams;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.internal.checks.Checks;
import org.cmckit.formats.internal.Encodings;

/**
 * The keys of a YAML file, or the recorded settings of an earlier result. A result's files are
 * sought from where it lies now, and then where they were.
 *
 * @param folder what the file's relative paths start from
 * @param sha256ByInput for a result, the hash of each recording that it was computed from, by the
 *     key that describes that
 */
public record ConfigFile(
    ObjectNode keys, Path folder, Map<String, String> sha256ByInput, boolean isResult) {
  /** The newest layout of result.json that this release writes and reads. */
  public static final int FORMAT_VERSION = 1;

  private static final long MOST_BYTES = 256L << 20;

  /** Reads the file, in any encoding that a table of data may have. */
  public static ConfigFile read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw Checks.invalid("There is no configuration file '%s'. Check the path.", file);
    }
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw Checks.invalid("It is too large to be a configuration.");
      }
      String text = text(file);
      boolean json = file.toString().toLowerCase(Locale.ROOT).endsWith(".json");
      return of(json ? Json.mapper().readTree(text) : Yaml.parse(text), file.resolveSibling(""));
    } catch (JsonProcessingException e) {
      throw Checks.invalid("'%s' is not valid JSON: %s.", file, e.getOriginalMessage());
    } catch (IOException | InvalidInputException e) {
      throw new InvalidInputException("Cannot read '" + file + "'. " + e.getMessage(), e);
    }
  }

  private static ConfigFile of(JsonNode root, Path folder) {
    boolean result = root.has("formatVersion");
    if (result && root.path("formatVersion").asInt() > FORMAT_VERSION) {
      throw Checks.invalid("It was written by a later release of cmckit. Upgrade to read it.");
    }
    if (!((result ? root.path("settings") : root) instanceof ObjectNode keys)) {
      throw Checks.invalid("It should hold lines of 'key: value', with a space after the colon.");
    }
    if (result) {
      JsonNode paths = root.path(RecordedPaths.KEY);
      keys.properties()
          .forEach(key -> key.setValue(RecordedPaths.relocate(key.getValue(), paths, folder)));
    }
    Map<String, String> hashes = new LinkedHashMap<>();
    for (String input : List.of("input", "versusInput")) {
      Optional.ofNullable(root.path(input).path("sha256").textValue())
          .ifPresent(hash -> hashes.put(input, hash));
    }
    return new ConfigFile(keys, folder, hashes, result);
  }

  private static String text(Path file) throws IOException {
    try (Reader reader = Encodings.open(file)) {
      // Text pasted from a web page brings no-break spaces, which YAML does not take for spaces.
      return CharStreams.toString(reader).replace("\uFEFF", "").replace('\u00A0', ' ');
    }
  }
}
