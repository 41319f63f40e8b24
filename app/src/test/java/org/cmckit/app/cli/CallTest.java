package org.cmckit.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cmckit.app.Cmc;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CallTest {
  @TempDir Path folder;
  @TempDir Path exchange;

  @BeforeEach
  void simulate() {
    Cmc.ok("simulate", folder.resolve("-a.mat"), "--trials", 20, "--fs", 128, "--duration", 1);
  }

  @Test
  void givesTheCommandsSummaryAndNumbersAndWritesNothingElsewhere() throws IOException {
    Path second = folder.resolve("b.mat");
    Cmc.ok("simulate", second, "--trials", 10, "--fs", 128, "--duration", 1, "--seed", 2);
    Cmc called =
        call(
            "{'command': 'coherence', 'inputs': ['-a.mat', 'b.mat'], 'options': {'eeg': ['eeg'],"
                + " 'emg': 'emg', 'band': [15, 30], 'remove_evoked': true, 'out': null}}");
    Path file = folder.resolve("-a.mat");
    Object[] same = {
      "coherence", file, second, "--eeg=eeg", "--emg=emg", "--band=15:30", "--remove-evoked"
    };

    assertThat(called).isEqualTo(new Cmc(0, "", ""));
    assertThat(reply().get("summary").asText().lines())
        .containsExactlyElementsOf(Cmc.ok(same).out().lines().toList());
    assertThat(reply().get("kept").asBoolean()).isFalse();
    assertThat(read(exchange.resolve("results/result.json"))).isEqualTo(Cmc.json(same));
    assertThat(exchange.resolve("results/report.html")).exists();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("-a.mat", "b.mat");
  }

  @Test
  void laysOptionsOverAConfigurationAndKeepsItsFolder() throws IOException {
    Files.writeString(folder.resolve("c.yaml"), "{file: -a.mat, eeg: eeg, emg: x, out: kept}");
    call("{'command': 'coherence', 'options': {'config': 'c.yaml', 'emg': 'emg'}}");

    assertThat(reply().get("kept").asBoolean()).isTrue();
    assertThat(Path.of(reply().get("folder").asText())).isEqualTo(folder.resolve("kept"));
    assertThat(folder.resolve("kept/result.json")).exists();
  }

  @Test
  void refusesOnStandardOutput() throws IOException {
    assertThat(refusal("{'command': 'coherense'}")).contains("coherence");
    assertThat(refusal("{'command': 'stats', 'options': {'true_mcs': 1}}")).contains("true-msc");
    assertThat(refusal("{'command': 'stats', 'inputs': ['x']}")).contains("at most 0");
    assertThat(refusal("{'command': 'info', 'inputs': ['a', 'b'], 'options': {'runs': 'c'}}"))
        .contains("'runs' is given both");
    assertThat(refusal("{'command'")).contains("request.json");
  }

  private String refusal(String request) throws IOException {
    Cmc run = call(request);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).isEmpty();
    return run.out();
  }

  private Cmc call(String request) throws IOException {
    Files.writeString(exchange.resolve("request.json"), request.replace('\'', '"'));
    return Cmc.runIn(folder, "--call", exchange);
  }

  private JsonNode reply() throws IOException {
    return read(exchange.resolve("reply.json"));
  }

  private static JsonNode read(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }
}
