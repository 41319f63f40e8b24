package org.cmckit.app.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmckit.analysis.preparation.Preparation;
import org.cmckit.app.Cmc;
import org.cmckit.core.Cutting;
import org.cmckit.core.Range;
import org.cmckit.core.Recording;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Text;
import org.cmckit.formats.Recordings;
import org.cmckit.testing.ProjectFiles;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Layouts and situations that users have reported. The values of MSC are SciPy's. */
class FieldFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          biopac-count-row/b.txt        | EEG100C       | EMG100C       | 0.4755 |
          labchart-no-time/a.txt        | EEG           | EMG           | 0.4755 |
          labchart-blocks/a.txt         | EEG           | EMG           | 0.5023 |
          labchart-mat/a.mat            | EEG           | EMG           | 0.4755 |
          labchart-mat/v4.mat           | EEG           | EMG           | 0.4755 |
          delsys-discover-rates/a.csv   | FDI           | APB           | 0.7377 | --segment 0.25
          delsys-discover-markers/b.csv | FDI           | APB           | 0.7377 | --segment 0.25
          noraxon-header/a.csv          | RT FDI        | RT APB        | 0.4755 |
          openbci-timestamps/dup.txt    | EXG Channel 0 | EXG Channel 1 | 0.6030 |
          rate-not-found/a.mat          | EEG100C       | EMG100C       | 0.4755 |
          vamp-ahdr/a.ahdr              | C3            | FDI           | 0.4921 |
          analog-trigger/a.csv          | C3            | FDI           | 0.6524 | --event Trigger --epoch 0:1
          bipolar-units/units.edf       | C3-M2         | FDI           | 0.4810 |
          bipolar-units/units.edf       | C3            | FDI           | 0.4810 | --reference M2
          """)
  void thePeakIsRight(String file, String eeg, String emg, double msc, @Nullable String options) {
    List<Object> arguments =
        new ArrayList<>(List.of("coherence", field(file), "--eeg", eeg, "--emg", emg));
    arguments.addAll(options == null ? List.of() : List.of(options.split(" ")));
    assertThat(Cmc.json(arguments.toArray()).at("/peak/msc").asDouble())
        .isCloseTo(msc, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          biopac-count-row/b.txt      | EEG100C uV 500 5000, EMG100C mV 500 5000
          labchart-no-time/a.txt      | EEG uV 500 5000, EMG mV 500 5000
          labchart-mat/v4.mat         | EEG V 500 5000, EMG V 500 5000
          delsys-discover-rates/a.csv | FDI mV 1259.26 3060, APB mV 2148.15 5220
          noraxon-header/a.csv        | RT FDI uV 500 5000, RT APB uV 500 5000
          openbci-timestamps/dup.txt  | EXG Channel 0 µV 250 2000, EXG Channel 1 µV 250 2000
          vamp-ahdr/a.eeg             | C3 µV 250 7500, FDI µV 250 7500
          """)
  void theChannelsAreRight(String file, String channels) {
    Recording recording = Recordings.read(field(file));
    assertThat(recording.channels())
        .map(
            c ->
                String.join(
                    " ", c.name(), c.unit(), Text.number(c.samplingRateHz()), "" + c.sampleCount()))
        .containsExactly(channels.split(", "));
    assertThat(recording.stretches()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          delsys-discover-markers/b.csv               | E1@1.5
          noraxon-header/a.csv                        | grip@2
          analog-trigger/a.csv                        | Trigger/5@1 Trigger/5@3 Trigger/5@5 Trigger/5@7 Trigger/5@9
          biosemi-idle-bits/a.bdf                     | 7@1 202@3 7@5 202@7 7@9 202@11 7@13 202@15 7@17
          trigger-step-down/step_raw.fif              | 1@1 3@1.2 1@5
          bdf-scaled-trigger/scaled.bdf               | 1@1 2@4 7@7
          fif-second-stim/two_raw.fif                 | 5@1 5@5
          bids-list-cell-silent/sub-01_task-a_eeg.edf | grip@1.25 grip@4.5 grip@7.125
          bids-label-none/sub-01_task-a_eeg.edf       | none@1 null@2.5 strong@4
          bids-header-only/sub-01_task-a_eeg.edf      | ''
          """)
  void theEventsAreRight(String file, String events) {
    assertThat(events(field(file))).isEqualTo(events);
  }

  @Test
  void theMaskAndTheChannelOverride() {
    Path biosemi = field("biosemi-idle-bits/a.bdf");
    assertThat(events(biosemi, "--trigger-mask", "0x8")).isEqualTo("8@3 8@7 8@11 8@15");
    assertThat(events(biosemi, "--trigger-mask", "65535")).startsWith("65287@1 65482@3 65287@5");
    Path two = field("fif-second-stim/two_raw.fif");
    assertThat(events(two, "--trigger-channel", "uppt002")).isEqualTo("5@1 5@5");
    assertThat(Cmc.refused("info", two, "--trigger-channel", "C3"))
        .contains("no pulses", "--trigger-channel");
  }

  @Test
  void aCodeWithItsIdleBitsStillFindsItsEvents() {
    Function<String, JsonNode> msc =
        code ->
            Cmc.json(
                    "coherence",
                    field("biosemi-idle-bits/a.bdf"),
                    "--eeg=C3",
                    "--emg=FDI",
                    "--epoch=0:1",
                    "--event",
                    code)
                .get("msc");

    assertThat(msc.apply("65287")).isEqualTo(msc.apply("7"));
  }

  @Test
  void aNumberNamesTheTrialTypeBeforeTheValue() {
    Recording recording = Recordings.read(field("bids-numeric-types/sub-01_task-a_eeg.edf"));
    assertThat(recording.epochs("2", 0, 1).toArray(0))
        .isDeepEqualTo(recording.epochs("2/1", 0, 1).toArray(0))
        .hasNumberOfRows(2);
  }

  @Test
  void aBadIntervalSpoilsItsChannelAndWhatIsDerivedFromIt() {
    Recording recording =
        Recordings.read(field("brainvision-channel-marker/a.vhdr")).withBipolar("pair", "C3", "T7");
    Cutting seconds = Cutting.withDefaults().withTrialLengthS(1);
    assertThat(recording.select("C3", "FDI").cut(seconds).dropped()).isEmpty();
    assertThat(recording.select("T7", "FDI").cut(seconds).dropped()).hasSize(8);
    assertThat(recording.select("pair").cut(seconds).dropped()).hasSize(8);
  }

  @Test
  void aScanKeepsToTheGoodBrainChannelsOfChannelsTsv() {
    Path file = field("bids-channels/sub-01_task-grip_eeg.edf");
    assertThat(Preparation.of(file).withAllEeg().withEmg("FDI").prepare().eeg().channelNames())
        .containsExactly("C3", "C4");
    assertThat(
            Cmc.json("detect", file, "--eeg", "all", "--emg", "FDI")
                .at("/detection/coupled")
                .asBoolean(true))
        .isFalse();
  }

  @Test
  void blocksAreStretches() {
    assertThat(Recordings.read(field("labchart-blocks/a.txt")).stretches())
        .containsExactly(new Range(0, 4), new Range(4, 10));
  }

  @Test
  void trialsThatStartLateKeepTheirTimes() {
    Trials trials = Recordings.read(field("fieldtrip-late-start/ft.mat")).epochs("trial", 1, 3);
    assertThat(trials.trialCount()).isEqualTo(3);
    for (int trial = 0; trial < 3; trial++) {
      assertThat(trials.samples(trial, 0))
          .containsExactly(
              IntStream.range(0, 400).mapToDouble(trials::timeS).toArray(), within(1e-9));
    }
  }

  @Test
  void structuresInACellAreNamed() {
    Path file = field("fieldtrip-in-cell/ft.mat");
    assertThat(Cmc.ok("info", file).err()).contains("data{1}, data{2}", "'data{1}.C3'");
    assertThat(Recordings.read(file).channelNames())
        .containsExactly("data{1}.C3", "data{1}.FDI", "data{2}.C3", "data{2}.FDI");
    Cmc.ok("coherence", file, "--eeg", "data{2}.C3", "--emg", "data{2}.FDI");
  }

  @Test
  void soundFilesOpen() {
    assertThat(
            Recordings.read(field("fif-backward-link/edited_raw.fif"))
                .readStretches()
                .get(0)
                .sampleCount())
        .isEqualTo(500);
    double[] sparse =
        Recordings.read(field("v73-unwritten-chunks/sparse.mat")).pick("emg").samples(0, 0);
    assertThat(sparse[0]).isNotZero();
    assertThat(sparse[sparse.length - 1]).isZero();
  }

  @Test
  void textBeyondAsciiIsWrittenAsOctaveReadsIt() throws IOException {
    Path mat = folder.resolve("out.mat");
    Cmc.ok("convert", field("mat-octave-text/a.vhdr"), mat);
    byte[] twoCharactersOfUtf16 = {17, 0, 4, 0, (byte) 0xb5, 0, 'V', 0};
    assertThat(Files.readAllBytes(mat)).containsSequence(twoCharactersOfUtf16);
    assertThat(Recordings.read(mat).channels().get(0).unit()).isEqualTo("µV");
  }

  static Path field(String name) {
    return ProjectFiles.root().resolve("app/src/test/resources/field").resolve(name);
  }

  private static String events(Path file, String... options) {
    return Cmc.json(Stream.concat(Stream.of("info", file), Stream.of(options)).toArray())
        .get("events")
        .valueStream()
        .map(
            event -> event.get("label").asText() + "@" + Text.number(event.get("timeS").asDouble()))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource({"0:10, 0.276", "10:20, 0.289", "20:30, 0.306"})
  void theBandsMeanFollowsTheTask(String epoch, double mean) {
    JsonNode result =
        Cmc.json(
            "coherence",
            field("band-over-time/a.edf"),
            "--eeg",
            "C3",
            "--emg",
            "FDI",
            "--event",
            "task",
            "--epoch",
            epoch,
            "--bands",
            "wide=14:36");

    assertThat(result.at("/bands/wide/meanMsc").asDouble()).isCloseTo(mean, within(5e-4));
  }
}
