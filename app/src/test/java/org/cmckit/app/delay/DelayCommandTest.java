package org.cmckit.app.delay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cmckit.app.Cmc;
import org.cmckit.core.Trials;
import org.cmckit.core.simulation.FlatCoherence;
import org.cmckit.formats.MatWriter;
import org.cmckit.testing.ProjectFiles;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DelayCommandTest {
  @TempDir static Path folder;
  private static Path file;

  @BeforeAll
  static void writeRecording() throws IOException {
    file = folder.resolve("pair.mat");
    Trials pair = FlatCoherence.of(0.99).withDelayS(0.012).generate(60, 1, 200, 1);
    new MatWriter().add("eeg", pair.pick("eeg")).add("emg", pair.pick("emg")).write(file);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"generalised-correlation", "phase-slope", "cross-correlation", "lagged-coherence"})
  void thePlantedDelayIsFound(String estimator) {
    Path planted = ProjectFiles.shared("data/recordings/eeg-emg-planted.mat");

    JsonNode result = Cmc.json(arguments(planted, "--estimator", estimator));

    assertThat(result.get("coupled").asBoolean()).isTrue();
    assertThat(result.get("delayMs").asDouble()).isCloseTo(18, within(2.0));
  }

  @Test
  void differentPeopleHaveNoDelay() {
    Path uncoupled = ProjectFiles.shared("data/recordings/eeg-emg-uncoupled.mat");

    JsonNode result = Cmc.json(arguments(uncoupled));

    assertThat(result.get("coupled").asBoolean()).isFalse();
    assertThat(Stream.of("/delayMs", "/intervalMs", "/withoutPhase/delayMs", "/withPhase/delayMs"))
        .allMatch(key -> result.at(key).isNull());
    assertThat(result.at("/paperRule/coupled").isBoolean()).isTrue();
    assertThat(Cmc.ok(arguments(uncoupled)).out()).contains("No delay is given");
  }

  @Test
  void theSummaryStatesTheDirection() {
    assertThat(Cmc.ok(arguments(file)).out())
        .contains("The EMG lags the EEG by 12.0 ms (95% interval 1");
    assertThat(Cmc.ok("delay", file, "--eeg", "emg", "--emg", "eeg").out())
        .contains("The EMG leads the EEG by 12.0 ms (95% interval 1");
  }

  @Test
  void aFilterOnOneChannelAddsNoDelay() {
    JsonNode result = Cmc.json(arguments(file, "--emg-highpass", 15, "--emg-lowpass", 40));

    assertThat(result.get("delayMs").asDouble()).isCloseTo(12, within(0.1));
  }

  @Test
  void anEstimatorsSettingsAreUsedAndRecorded() {
    Path out = folder.resolve("out");

    JsonNode result =
        Cmc.json(
            arguments(
                file,
                "--estimator",
                "{name: phase-slope, constant-phase: always}",
                "--search",
                "0:0.5",
                "--out",
                out));

    assertThat(result.get("chosen").asText()).isEqualTo("withPhase");
    assertThat(result.get("intervalMs")).isEqualTo(result.at("/withPhase/intervalMs"));
    assertThat(result.at("/spectrum/frequencyHz").size()).isBetween(10, 12);
    assertThat(out.resolve("objective.csv"))
        .content()
        .startsWith("lagMs,value,withoutPhase,withPhase");
    assertThat(Cmc.json("delay", "--config", out.resolve("result.json")).get("delayMs"))
        .isEqualTo(result.get("delayMs"));
    assertThat(Cmc.refused(arguments(file, "--estimator", "generalized-correlation")))
        .contains("Did you mean 'generalised-correlation'");
  }

  private static Object[] arguments(Path recording, Object... more) {
    return Stream.concat(
            Stream.of("delay", recording, "--eeg", "eeg", "--emg", "emg"), Stream.of(more))
        .toArray();
  }
}
