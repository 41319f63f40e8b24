package org.cmckit.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.cmckit.testing.ProjectFiles;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What users stored keeps working. The files are results as format 1 wrote them: never edit one.
 */
class StoredResultsTest {
  @ParameterizedTest
  @ValueSource(strings = {"enhance", "detect", "coherence", "delay"})
  void aStoredResultRepeatsWithItsSettingsAndLosesNoKey(String command, @TempDir Path folder)
      throws IOException {
    Path file =
        ProjectFiles.root().resolve("app/src/test/resources/stored/format-1/" + command + ".json");
    JsonNode stored = new ObjectMapper().readTree(file.toFile());
    Path trials = folder.resolve("trials.mat");
    Cmc.ok("simulate", trials, "--fs=128", "--trials=50", "--snr=-5");

    JsonNode repeated = Cmc.json(command, trials, "--config", file);

    assertKeysKept(stored, repeated, "");
    for (var setting : stored.get("settings").properties()) {
      if (!setting.getKey().equals("file")) {
        assertThat(repeated.get("settings").get(setting.getKey())).isEqualTo(setting.getValue());
      }
    }
  }

  private static void assertKeysKept(JsonNode stored, JsonNode now, String path) {
    for (var entry : stored.properties()) {
      String key = path + "/" + entry.getKey();
      assertThat(now.has(entry.getKey())).as(key).isTrue();
      assertKeysKept(entry.getValue(), now.get(entry.getKey()), key);
    }
  }
}
