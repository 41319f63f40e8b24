package org.cmckit.app.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cmckit.app.input.FieldFilesTest.field;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cmckit.app.Cmc;
import org.cmckit.core.spectral.Welch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs and second devices, on the command line and in studies. */
class SeveralFilesTest {
  private static final Path EEG = field("two-devices/eeg.edf");
  private static final Path EMG = field("two-devices/emg.csv");
  private static final Path RUN_1 = field("pool-runs/run1.mat");
  private static final Path RUN_2 = field("pool-runs/run2.mat");

  @TempDir Path folder;

  @Test
  void twoDevicesWithoutASyncAreJoinedWithAWarning() {
    JsonNode result = Cmc.json("coherence", EEG, "--emg-file", EMG, "--eeg", "C3", "--emg", "FDI");
    assertThat(result.at("/peak/msc").asDouble()).isCloseTo(0.4548, within(1e-3));
    assertThat(result.get("warnings").findValuesAsText("code")).contains("not-synchronised");
    assertThat(Cmc.refused("info", EEG, "--emg-file", EMG, "--sync", "TTL"))
        .contains("no event or channel 'TTL'");
  }

  @Test
  void runsGiveWelchsSumsOverEachAndRepeat() {
    Path out = folder.resolve("out");
    JsonNode pooled =
        Cmc.json("coherence", RUN_1, RUN_2, "--eeg", "eeg", "--emg", "emg", "--out", out);
    assertThat(pooled.at("/peak/msc").asDouble()).isCloseTo(0.4905, within(1e-4));
    double apart =
        Stream.of(5000, 2500)
            .mapToDouble(n -> Welch.withDefaults().layOut(1, n, 250).effectiveSegments())
            .sum();
    assertThat(pooled.get("effectiveSegments").asDouble()).isCloseTo(apart, withinPercentage(0.1));
    assertThat(pooled.get("warnings").findValuesAsText("code")).doesNotContain("trials-overlap");
    assertThat(Cmc.json("coherence", "--config", out.resolve("result.json")).get("msc"))
        .isEqualTo(pooled.get("msc"));
    assertThat(Cmc.refused("info", RUN_1, RUN_1)).contains("same recording");
  }

  @Test
  void aStudyPoolsRunsAndJoinsDevices() throws IOException {
    for (String name :
        List.of(
            "sub-01/eeg/sub-01_task-grip_run-1_eeg.edf",
            "derivatives/sub-01/sub-01_task-grip_eeg.edf")) {
      Files.createDirectories(folder.resolve("bids/" + name).getParent());
      Files.copy(EEG, folder.resolve("bids/" + name));
    }
    Files.copy(EMG, folder.resolve("01-1.csv"));
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
            recordings:
              - {file: bids, emg-file: "{subject}-{run}.csv", emg-offset: 0, channels: {eeg: C3, emg: FDI}}
              - {file: ['%s', '%s'], subject: listed}
              - {file: '%s/run{run}.mat', subject: matched, pool: true, emg-highpass: 1}
            eeg: eeg
            emg: emg
            analyses: coherence
            """
                .formatted(RUN_1, RUN_2, RUN_1.getParent()));
    Cmc.ok("run", study);
    assertThat(Files.readAllLines(folder.resolve("study-results/summary.csv")).stream().skip(1))
        .satisfiesExactly(
            row -> assertThat(row).startsWith("01,grip,1,").containsPattern(",0\\.45[45]"),
            row -> assertThat(row).startsWith("listed,,,").contains(",0.490"),
            row -> assertThat(row).startsWith("matched,,,").contains(",0.490"));
  }

  @Test
  void aBidsChannelTableKeepsAJobsPlaceButRunsItAgainWhenItChanges() throws IOException {
    Path file =
        Files.copy(field("band-over-time/a.edf"), folder.resolve("sub-01_task-grip_eeg.edf"));
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            "recordings: " + file.getFileName() + "\neeg: C3\nemg: FDI\nanalyses: coherence\n");
    Supplier<JsonNode> input =
        () -> Cmc.json("coherence", file, "--eeg", "C3", "--emg", "FDI").get("input");
    JsonNode without = input.get();
    Cmc.ok("run", study);
    List<Path> jobs = results();
    String stored = Files.readString(jobs.get(0));

    Files.writeString(
        folder.resolve("sub-01_task-grip_channels.tsv"), "name\ttype\nC3\tEEG\nFDI\tEMG\n");
    Cmc.ok("run", study);

    assertThat(input.get()).isEqualTo(without);
    assertThat(results()).isEqualTo(jobs);
    assertThat(Files.readString(jobs.get(0))).isNotEqualTo(stored);
  }

  private List<Path> results() throws IOException {
    try (Stream<Path> all = Files.walk(folder.resolve("study-results/jobs"))) {
      return all.filter(file -> file.endsWith("result.json")).toList();
    }
  }
}
