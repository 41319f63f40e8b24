package org.cmckit.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cmckit.app.Cmc;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationTest {
  private static final String INPUT = "# Größe\nfile: trials.mat\neeg: eeg\nemg: emg\n";

  @TempDir static Path folder;

  @BeforeAll
  static void simulate() {
    Cmc.ok("simulate", folder.resolve("trials.mat"), "--fs=128", "--trials=12");
  }

  @Test
  void oneLineChangesALearnerOrCoderAndAFlagWins() throws IOException {
    Path config =
        config(
            """
            learner: {name: ksvd, iterations: 3, update: exact}
            coder: omp
            band: 16:30
            seed: 010
            alpha: 0.01
            rectify: yes
            """);
    JsonNode settings =
        Cmc.json("enhance", "--config", config, "--alpha=0.1", "--no-rectify").get("settings");

    assertThat(settings.get("learner").toString())
        .isEqualTo("{\"name\":\"ksvd\",\"iterations\":3,\"update\":\"exact\"}");
    assertThat(settings.at("/coder/name").asText()).isEqualTo("omp");
    assertThat(settings.get("band").asText()).isEqualTo("16:30");
    assertThat(settings.get("seed").asInt()).isEqualTo(10);
    assertThat(settings.get("alpha").asDouble()).isEqualTo(0.1);
    assertThat(settings.get("rectify").asBoolean()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
  void aFileFromWindowsJustWorks(String charset) throws IOException {
    String text = (INPUT + "band: [16, 30]\n").replace("\n", "\r\n");
    Path config = Files.writeString(folder.resolve("saved.yaml"), text, Charset.forName(charset));
    assertThat(Cmc.json("detect", "--config", config).at("/settings/band").asText())
        .isEqualTo("16:30");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          lerner: ksvd | Did you mean 'learner'?
          learner: {name: ksvd, iteration: 3} | Did you mean 'iterations'?
          learner: {name: ksvd, iterations: 2.5} | not a whole number
          learner: {name: ksvd, update: slow} | exact, fast
          learner: {iterations: 3} | names no component
          coder: {name: admm, lambda: -1} | coder admm
          eeg: other | Line 5 gives 'eeg' a second time
          band: [14 | not valid YAML
          """)
  void aMistakeIsNamed(String line, String cause) throws IOException {
    assertThat(Cmc.refused("enhance", "--config", config(line))).contains(cause);
  }

  @Test
  void anotherCommandsKeyIsPassedOverWithAWarning() throws IOException {
    assertThat(Cmc.ok("detect", "--config", config("learner: ksvd")).err())
        .contains("does not use these keys: learner");
  }

  @Test
  void repeatingOnAnotherRecordingSaysSo(@TempDir Path other) throws IOException {
    Cmc.ok("detect", "--config", config(""), "--out", other);
    Cmc.ok("simulate", other.resolve("b.mat"), "--fs=128", "--trials=12", "--seed=2");
    assertThat(
            Cmc.ok("detect", other.resolve("b.mat"), "--config", other.resolve("result.json"))
                .err())
        .contains("differs from the one behind the earlier result");
  }

  private static Path config(String lines) throws IOException {
    return Files.writeString(folder.resolve("config.yaml"), INPUT + lines, UTF_8);
  }
}
