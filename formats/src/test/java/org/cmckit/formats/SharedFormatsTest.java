package org.cmckit.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cmckit.core.Channel;
import org.cmckit.core.Event;
import org.cmckit.core.Recording;
import org.cmckit.core.Trials;
import org.cmckit.testing.ProjectFiles;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other projects' test files, against what MNE-Python 1.3 reads from them. */
class SharedFormatsTest {
  private static final String WITHOUT_DATA = "test_raw_h5.set";

  @TestFactory
  Stream<DynamicTest> agreesWithMne() throws IOException {
    return new ObjectMapper()
        .readTree(file("expected.json").toFile()).properties().stream()
            .map(
                e ->
                    DynamicTest.dynamicTest(
                        e.getKey(), () -> compare(open(e.getKey()), e.getValue())));
  }

  @TestFactory
  Stream<DynamicTest> everyChannelOfEveryFileIsRead() throws IOException {
    try (Stream<Path> all = Files.walk(file(""))) {
      return all
          .filter(path -> path.toString().matches(".*\\.(edf|bdf|vhdr|set|mat|fif|np[yz]|csv)"))
          .filter(path -> !path.toString().matches(".*(Hypnogram.edf|" + WITHOUT_DATA + ")"))
          .toList()
          .stream()
          .map(path -> DynamicTest.dynamicTest(path.toString(), () -> readAll(path)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fieldtrip/CNT_epoched", "fieldtrip/eximia_raw"})
  void twinsAgree(String stem) {
    Recording old = open(stem + "_v7.mat");
    Recording hdf = open(stem + "_v73.mat");
    assertThat(hdf.events()).isEqualTo(old.events());
    assertThat(hdf.readStretches())
        .usingRecursiveComparison()
        .withEqualsForType(Arrays::equals, double[].class)
        .isEqualTo(old.readStretches());
  }

  @Test
  void aFileOfAnnotationsGivesItsEvents() {
    Recording recording = open("edf/SC4001EC-Hypnogram.edf");
    assertThat(recording.channels()).isEmpty();
    assertThat(recording.events()).hasSize(154).startsWith(new Event(0, 30630, "Sleep stage W"));
  }

  @Test
  void aSetWithoutItsDataShowsItsHeaderAndNamesWhatIsMissing() {
    Recording recording = open("eeglab/" + WITHOUT_DATA);
    assertThat(recording.channels()).hasSize(32);
    assertThat(recording.events()).hasSize(154);
    assertThatThrownBy(() -> recording.pick("ch1")).hasMessageContaining("test_raw.fdt");
  }

  @Test
  void theStatusChannelGivesEvents() {
    assertThat(open("bdf/test.bdf").events()).containsExactly(new Event(589 / 2048.0, 0, "128"));
    assertThat(open("bdf/test_bdf_stim_channel.bdf").events())
        .hasSize(9)
        .startsWith(new Event(0.484, 0, "4"), new Event(0.62, 0, "2"));
  }

  @Test
  void aSegmentedExportHoldsTheTrialsThatWeCutOurselves() {
    Trials exported = open("brainvision/bv_segexport_bin.vhdr").select("C3").epochs("s11", 0, 0.5);
    Trials cut =
        open("brainvision/bv_export_bv_txt_txt_multi.dat").select("C3").epochs("s11", 0, 0.5);
    assertThat(exported.trialCount()).isEqualTo(4);
    assertThat(exported.samples(3, 0)).containsExactly(cut.samples(3, 0), within(1e-3));
  }

  @Test
  void viconGivesNamesUnitsAndRate() {
    Recording recording = open("text/vicon_analogs.csv");
    Channel channel = recording.select("IM EMG16").channels().get(0);
    assertThat(
            List.of(
                recording.channels().size(),
                channel.unit(),
                channel.samplingRateHz(),
                channel.sampleCount()))
        .isEqualTo(List.of(38, "V", 2000.0, 11600));
    assertThat(recording.pick("EMG1").value(0, 0, 0)).isEqualTo(-2.61e-5);
  }

  private static void readAll(Path path) {
    ReadOptions options = ReadOptions.withDefaults();
    Recording recording =
        Recordings.read(
            path, path.toString().endsWith(".npy") ? options.withSamplingRateHz(500) : options);
    assertThat(recording.readStretches().get(0).channelNames()).isEqualTo(recording.channelNames());
  }

  private static void compare(Recording recording, JsonNode expected) {
    Channel first = recording.channels().get(0);
    assertThat(recording.channels()).hasSize(expected.get("channels").asInt());
    assertThat(first.name()).isEqualTo(expected.get("firstChannel").asText());
    assertThat(first.samplingRateHz()).isEqualTo(expected.get("samplingRateHz").asDouble());
    assertThat(first.trialCount()).isEqualTo(expected.get("trials").asInt());
    assertThat(first.sampleCount()).isEqualTo(expected.get("samples").asInt());
    double volts = Map.of("V", 1.0, "uV", 1e-6, "µV", 1e-6).get(first.unit());
    double[] values =
        recording.select(first.name()).readStretches().stream()
            .flatMap(stretch -> Arrays.stream(stretch.toArray(0)))
            .flatMapToDouble(Arrays::stream)
            .map(value -> value * volts)
            .toArray();
    for (int i = 0; i < 3; i++) {
      assertThat(values[i] / expected.get("firstValuesSI").get(i).asDouble())
          .isCloseTo(1, within(1e-6));
    }
    double mean = Arrays.stream(values).average().orElseThrow();
    double variance =
        Arrays.stream(values).map(v -> (v - mean) * (v - mean)).average().orElseThrow();
    assertThat(Math.sqrt(variance) / expected.get("standardDeviationSI").asDouble())
        .isCloseTo(1, within(1e-6));
    JsonNode annotations = expected.path("firstAnnotations");
    for (int i = 0; i < annotations.size(); i++) {
      Event event = recording.events().get(i);
      // The reference is rounded to microseconds.
      assertThat(Math.rint(event.timeS() * 1e6) / 1e6)
          .isEqualTo(annotations.get(i).get(0).asDouble());
      assertThat(event.label()).isEqualTo(annotations.get(i).get(1).asText());
    }
  }

  private static Recording open(String name) {
    return Recordings.read(file(name));
  }

  private static Path file(String name) {
    return ProjectFiles.shared("data/formats/" + name);
  }
}
