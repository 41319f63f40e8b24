package org.cmckit.app.coherence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cmckit.app.Cmc;
import org.cmckit.core.Range;
import org.cmckit.core.Trials;
import org.cmckit.core.simulation.FlatCoherence;
import org.cmckit.formats.MatWriter;
import org.cmckit.testing.ProjectFiles;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoherenceCommandTest {
  @TempDir static Path folder;
  private static Path file;

  @BeforeAll
  static void writeRecording() throws IOException {
    file = folder.resolve("pair.mat");
    Trials pair =
        FlatCoherence.of(0.4).withDelayS(0.02).withBand(new Range(14, 36)).generate(1, 100, 200, 1);
    Trials noise = FlatCoherence.of(0).generate(1, 100, 200, 2);
    new MatWriter()
        .add("C3", pair.pick("eeg"))
        .add("O1", noise.pick("eeg"))
        .add("FDI", pair.pick("emg"))
        .write(file);
  }

  @Test
  void theTeachingDataGiveTheirKnownValues() {
    Path ecog = ProjectFiles.shared("data/recordings/ECoG-1.mat");
    Object[] start = {"coherence", ecog, "--eeg", "E1", "--emg", "E2"};

    JsonNode hann = Cmc.json(with(start, "--window", "hann"));
    JsonNode plain = Cmc.json(with(start, "--window", "rectangular"));
    JsonNode induced = Cmc.json(with(start, "--window", "rectangular", "--remove-evoked"));

    assertThat(hann.at("/peak/frequencyHz").asDouble()).isCloseTo(24, within(1e-6));
    assertThat(hann.at("/peak/msc").asDouble()).isCloseTo(0.4597, within(5e-5));
    assertThat(hann.get("warnings").findValuesAsText("code")).contains("evoked-response");
    assertThat(plain.at("/msc/24").asDouble()).isCloseTo(0.5975, within(5e-5));
    assertThat(plain.at("/msc/0").isNull()).isTrue();
    assertThat(induced.at("/msc/24").asDouble()).isLessThan(0.001);
    assertThat(induced.get("effectiveSegments").asDouble()).isEqualTo(99);
  }

  @Test
  void tremorShowsOnlyAfterRectifying() {
    Path tremor = ProjectFiles.shared("data/recordings/tremor-emg.mat");
    Object[] start = {
      "coherence", tremor, "--eeg", "Flex", "--emg", "Ext", "--window", "hann", "--overlap", 0
    };

    assertThat(Cmc.json(start).at("/msc/6").asDouble()).isCloseTo(0.056, within(5e-4));
    assertThat(Cmc.ok(with(start, "--rectify")).err()).contains("--rectify-both");
    assertThat(Cmc.json(with(start, "--rectify-both")).at("/msc/6").asDouble())
        .isCloseTo(0.831, within(5e-4));
  }

  @Test
  void aRunWritesAlignedArraysAndCanBeRepeated() throws IOException {
    Path out = folder.resolve("out");
    JsonNode result =
        Cmc.json(
            arguments(
                "C3",
                "--out",
                out,
                "--window",
                "kaiser:8",
                "--symmetric-window",
                "--align",
                0.02,
                "--notch",
                50));

    for (String key :
        List.of("frequencyHz", "msc", "phaseRad", "mscLower", "mscUpper", "detectionProbability")) {
      assertThat(result.get(key)).as(key).hasSize(101);
    }
    assertThat(result.at("/mscLower/0").isNull()).isTrue();
    assertThat(result.at("/phaseRad/25").asDouble()).isCloseTo(0, within(0.3));
    List<String> rows = Files.readAllLines(out.resolve("spectrum.csv"));
    assertThat(rows).hasSize(102);
    assertThat(rows.get(26)).startsWith("25.0," + result.at("/msc/25").asText()).contains("true");
    assertThat(rows.get(1)).endsWith(",,,,");
    assertThat(Cmc.json("coherence", "--config", out.resolve("result.json")).get("msc"))
        .isEqualTo(result.get("msc"));
  }

  @Test
  void aScanAnalysesItsBestChannel() {
    JsonNode scan = Cmc.json(arguments("O1,C3"));

    assertThat(scan.at("/scan/channels").findValuesAsText("channel")).containsExactly("C3", "O1");
    assertThat(scan.at("/scan/coupled").asBoolean()).isTrue();
    assertThat(scan.get("msc")).isEqualTo(Cmc.json(arguments("C3")).get("msc"));
  }

  @Test
  void theFilterCheckComparesWithTheUnfilteredSpectrum() {
    JsonNode result =
        Cmc.json(arguments("C3", "--emg-highpass", 20, "--eeg-notch", 50, "--check-filter"));
    JsonNode check = result.get("filterCheck");

    assertThat(check.get("mscUnfiltered")).isEqualTo(Cmc.json(arguments("C3")).get("msc"));
    assertThat(check.get("mscFiltered")).isEqualTo(result.get("msc"));
    assertThat(check.at("/difference/30").asDouble()).isNotZero().isCloseTo(0, within(0.01));
    assertThat(Stream.of(19, 21, 50).map(bin -> check.get("inStopBand").get(bin).asBoolean()))
        .containsExactly(true, false, true);
    assertThat(result.at("/emgPower/5").asDouble())
        .isLessThan(result.at("/eegPower/5").asDouble() / 1000);
    assertThat(result.get("warnings").findValuesAsText("code")).contains("stop-band");
  }

  @Test
  void impossibleRequestsNameTheirRemedy() {
    assertThat(Cmc.refused(arguments("C3", "--segment", 90))).contains("Two segments need 117 s");
    assertThat(Cmc.refused(arguments("C3", "--check-filter"))).contains("no filter to check");
    assertThat(Cmc.refused(arguments("C3", "--window", "hanning"))).contains("Did you mean");
    assertThat(Cmc.refused(arguments("C3", "--emg-lowpass", 450))).contains("Nyquist");
    assertThat(Cmc.refused(arguments("C3", "--emg-highpass", 40, "--emg-lowpass", 10)))
        .contains("would pass nothing");
  }

  private static Object[] arguments(String eeg, Object... more) {
    return with(new Object[] {"coherence", file, "--eeg", eeg, "--emg", "FDI"}, more);
  }

  private static Object[] with(Object[] start, Object... more) {
    return Stream.concat(Stream.of(start), Stream.of(more)).toArray();
  }
}
