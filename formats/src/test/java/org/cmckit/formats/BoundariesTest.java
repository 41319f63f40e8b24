package org.cmckit.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cmckit.formats.Fixtures.ramp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cmckit.core.CutTrials;
import org.cmckit.core.CutTrials.Dropped;
import org.cmckit.core.CutTrials.Reason;
import org.cmckit.core.Cutting;
import org.cmckit.core.Event;
import org.cmckit.core.Range;
import org.cmckit.core.Recording;
import org.cmckit.core.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each format's own way to mark breaks, bad spans and events reaches the cutting. */
class BoundariesTest {
  @TempDir Path folder;

  @Test
  void brainVisionSegmentsAndBadIntervals() throws IOException {
    Path file =
        LabFiles.brainVision(
            folder,
            ramp("C3", 100, 10),
            false,
            false,
            "New Segment,,1,1,0",
            "Stimulus,S  1,101,1,0",
            "Stimulus,S  1,301,1,0",
            "New Segment,,351,1,0",
            "Stimulus,S  1,601,1,0",
            "Bad Interval,,590,20,0",
            "Stimulus,S 11,801,1,0");
    CutTrials cut =
        Recordings.read(file.resolveSibling("run.eeg"))
            .cut(Cutting.withDefaults().withEvents(List.of("S 1")).withEpoch(new Range(0, 1)));
    assertThat(cut.trials().value(0, 0, 0)).isEqualTo(1);
    assertThat(cut.dropped())
        .containsExactly(new Dropped(2, Reason.BREAK), new Dropped(3, Reason.BAD_ANNOTATION));
  }

  @Test
  void anEeglabBoundaryLiesBetweenTwoSamples() throws IOException {
    Path file = LabFiles.eeglab(folder, ramp("C3", 100, 4), 0.5, 150.5, 400.5);
    assertThat(Recordings.read(file).readStretches())
        .extracting(Trials::sampleCount)
        .containsExactly(150, 250);
  }

  @Test
  void unequalFieldTripTrialsAreCutAboutTheirZero() throws IOException {
    List<Trials> trials =
        List.of(ramp("C3", 100, 2).withStartTimeS(-0.5), ramp("C3", 100, 3).withStartTimeS(-1));
    Recording recording = Recordings.read(LabFiles.fieldTrip(folder, trials));
    assertThat(Fixtures.codes(recording)).containsExactly("unequal-trials");
    Trials cut = recording.epochs("trial", 0, 1);
    assertThat(new double[] {cut.value(0, 0, 0), cut.value(1, 0, 0)})
        .containsExactly(new double[] {0.5, 1}, within(1e-12));
  }

  @Test
  void aBidsTableIsFoundAndReplacesEventsOfItsLabels() throws IOException {
    EdfFile edf = new EdfFile(List.of(ramp("C3", 100, 5)));
    edf.annotations =
        record -> "+" + record + "\24\24\0" + (record == 0 ? "+1.1\24grip\24note\24\0" : "");
    Path file = edf.write(folder.resolve("sub-01_task-grip_eeg.edf"));
    Path table =
        Files.writeString(
            folder.resolve("sub-01_task-grip_events.tsv"),
            "\ufeffonset\tduration\ttrial_type\tvalue\n1.0\tn/a\tgrip\t4\nn/a\t0\tx\t1\n3\t0.5\tBAD_move\tn/a\n");
    assertThat(Recordings.read(file).events())
        .containsExactly(
            new Event(1, 0, "grip/4"), new Event(1.1, 0, "note"), new Event(3, 0.5, "BAD_move"));
    assertThat(Recordings.files(file, ReadOptions.withDefaults(), Recordings.readers().get("edf")))
        .containsExactly(file, table);
  }
}
