package org.cmckit.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.cmckit.core.Recording;
import org.cmckit.core.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatWriterTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 40, 90})
  void whiteTrialsOfAnyShapeReadBackUnaided(int trialCount, @TempDir Path folder)
      throws IOException {
    Random random = new Random(1);
    double[][] values = new double[trialCount][];
    Arrays.setAll(values, trial -> random.doubles(40).toArray());
    Path file = folder.resolve("trials.mat");
    new MatWriter()
        .add("eeg", Trials.of("x", values, 250).withStartTimeS(-0.1))
        .add("note", "µV")
        .write(file);

    Recording recording = Recordings.read(file);
    Trials trials = recording.pick("EEG");
    assertThat(trials.toArray(0)).isDeepEqualTo(values);
    assertThat(trials.samplingRateHz()).isEqualTo(250);
    assertThat(trials.startTimeS()).isEqualTo(-0.1);
    assertThat(recording.warnings()).isEmpty();
  }

  @Test
  void aMissingFolderIsMadeAndAnOlderFileReplaced(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a/b/values.mat");
    new MatWriter().add("long", new double[1000]).write(file);
    MatWriter small = new MatWriter().add("x", 1);
    small.write(file);
    small.write(folder.resolve("fresh.mat"));
    assertThat(file).hasSameBinaryContentAs(folder.resolve("fresh.mat"));
  }
}
