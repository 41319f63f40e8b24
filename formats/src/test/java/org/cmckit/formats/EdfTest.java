package org.cmckit.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cmckit.formats.Fixtures.ramp;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cmckit.core.CutTrials;
import org.cmckit.core.Cutting;
import org.cmckit.core.Event;
import org.cmckit.core.Range;
import org.cmckit.core.Recording;
import org.cmckit.core.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EdfTest {
  @TempDir Path folder;

  @Test
  void aGapIsNeverBridged() throws IOException {
    Recording recording = Recordings.read(withGap());
    assertThat(recording.stretches()).containsExactly(new Range(0, 3), new Range(10.25, 13.25));
    assertThatThrownBy(() -> recording.pick("slow")).hasMessageContaining("gaps or boundaries");

    CutTrials cut =
        recording.cut(Cutting.withDefaults().withEvents(List.of("go")).withEpoch(new Range(0, 1)));
    assertThat(cut.dropped()).extracting(CutTrials.Dropped::number).containsExactly(3, 6);
    // The fourth event is half a second into the fourth stored record.
    assertThat(cut.trials().value(2, 0, 0)).isCloseTo(3.5, within(1e-3));
    assertThat(cut.trials().value(2, 1, 0)).isCloseTo(3.5, within(1e-3));
  }

  @Test
  void aGapSurvivesConversion() throws IOException {
    for (String name : List.of("out.npz", "out.mat", "out.csv")) {
      Recordings.write(Recordings.read(withGap()), folder.resolve(name));
      Trials trials =
          Recordings.read(folder.resolve(name))
              .cut(Cutting.withDefaults().withTrialLengthS(2))
              .trials();
      assertThat(trials.trialCount()).as(name).isEqualTo(2);
      assertThat(trials.samplingRateHz()).isEqualTo(400);
      assertThat(trials.value(1, 0, 200)).isCloseTo(3.5, within(1e-3));
    }
  }

  @Test
  void aRecordCountOfMinusOneOpensUpToTheLastWholeRecord() throws IOException {
    EdfFile edf = new EdfFile(List.of(ramp("C3", 100, 4)));
    Path file = edf.write(folder.resolve("open.edf"));
    byte[] bytes = Files.readAllBytes(file);
    ByteBuffer.wrap(bytes).put(edf.header(-1));
    Files.write(file, Arrays.copyOf(bytes, bytes.length - 50));
    assertThat(Recordings.read(file).pick("C3").sampleCount()).isEqualTo(300);
  }

  @Test
  void statusGivesTriggersAndPausesButNotItsOtherBits() throws IOException {
    double[] status = new double[300];
    Arrays.setAll(
        status,
        i ->
            ((i >= 40 && i < 45 ? 12 : 0) | (i == 200 ? 1 << 16 : 0) | (i > 99 ? 1 << 20 : 0))
                / 1000.0);
    EdfFile bdf =
        new EdfFile(List.of(ramp("C3", 100, 3), Trials.continuous("Status", status, 100)));
    bdf.bdf = true;
    Recording recording = Recordings.read(bdf.write(folder.resolve("run.bdf")));
    assertThat(recording.events())
        .containsExactly(new Event(0.4, 0, "12"), new Event(2, 0, "boundary"));
    assertThat(recording.stretches()).hasSize(2);
  }

  @Test
  void anotherRateIsRefusedRatherThanBelieved() throws IOException {
    Path file = withGap();
    assertThatThrownBy(
            () -> Recordings.read(file, ReadOptions.withDefaults().withSamplingRateHz(250)))
        .hasMessageContaining("recorded at 100 and 400 Hz");
  }

  @Test
  void twoChannelsOfAFileFourTimesTheHeapAreRead() throws IOException {
    EdfFile edf =
        new EdfFile(IntStream.range(0, 128).mapToObj(c -> ramp("E" + c, 2048, 0.01)).toList());
    edf.annotated = false;
    Path file = folder.resolve("large.edf");
    try (FileChannel out =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.SPARSE)) {
      out.write(ByteBuffer.wrap(edf.header(2048)));
      out.write(ByteBuffer.wrap(new byte[] {100, 0}), out.size() + (1L << 30) - 2);
    }
    Recording recording = Recordings.read(file);
    assertThat(recording.pick("E0", "E127").value(0, 1, (1 << 22) - 1))
        .isCloseTo(0.1, within(1e-9));
    assertThatThrownBy(recording::readStretches)
        .hasMessageContainingAll("4096 MB", "fewer channels");
  }

  private Path withGap() throws IOException {
    EdfFile edf = new EdfFile(List.of(ramp("slow", 100, 6), ramp("fast", 400, 6)));
    edf.variant = "D";
    edf.annotations =
        record -> {
          double start = 0.5 + record + (record < 3 ? 0 : 7.25);
          return "+" + start + "\24\24\0+" + (start + 0.5) + "\24go\24\0";
        };
    return edf.write(folder.resolve("gap.edf"));
  }
}
