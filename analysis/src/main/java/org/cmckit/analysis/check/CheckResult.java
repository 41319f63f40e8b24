package org.cmckit.analysis.check;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmckit.analysis.internal.quality.Blinks;
import org.cmckit.analysis.internal.quality.ChannelPlaces;
import org.cmckit.analysis.internal.quality.Marking;
import org.cmckit.analysis.internal.quality.SignalFaults;
import org.cmckit.core.Event;
import org.cmckit.core.Mark;
import org.cmckit.core.Range;
import org.cmckit.core.Recording;
import org.cmckit.core.Warning;
import org.cmckit.core.sensors.SensorLayout;

/**
 * What a {@link RecordingCheck} found. Times are seconds on the clock of the events, which runs
 * through a file's own trials laid end to end. Immutable.
 *
 * @since 0.3.0
 */
public final class CheckResult {
  private final Recording recording;
  private final List<ChannelQuality> channels;
  private final List<Mark> marks;
  private final Optional<Blinks> blinks;
  private final List<Range> trials;
  private final List<Warning> warnings;

  CheckResult(
      Recording recording,
      List<ChannelQuality> channels,
      List<Mark> marks,
      Optional<Blinks> blinks,
      List<Range> trials,
      List<Warning> warnings) {
    this.recording = recording;
    this.channels = List.copyOf(channels);
    this.marks = List.copyOf(marks);
    this.blinks = blinks;
    this.trials = List.copyOf(trials);
    this.warnings = List.copyOf(warnings);
  }

  /** Returns the recording as it was read, with each channel's type. */
  public Recording recording() {
    return recording;
  }

  /** Returns each channel that could be read, in the file's order. */
  public List<ChannelQuality> channels() {
    return channels;
  }

  /** Returns where the channels lie on the scalp, as far as that is known. */
  public SensorLayout layout() {
    return ChannelPlaces.forMap(recording.channels());
  }

  /** Returns the marks that were given and those that were found, as a cleaning takes them. */
  public List<Mark> marks() {
    return marks;
  }

  /** Returns the spans among the marks and the file's own BAD annotations, in order of time. */
  public List<Mark.Span> spans() {
    return Stream.concat(
            Marking.only(Mark.Span.class, marks).stream(),
            recording.events().stream()
                .filter(Event::isBad)
                .map(
                    e ->
                        new Mark.Span(
                            new Range(e.timeS(), e.timeS() + e.durationS()),
                            e.channels(),
                            e.label())))
        .sorted(Comparator.comparingDouble(span -> span.timeS().low()))
        .toList();
  }

  /** Returns the times that were recorded, in order. */
  public List<Range> recordedS() {
    return Range.union(
        channels.stream()
            .flatMap(one -> Range.union(one.faults.loudness.blocks, 1e-6).stream())
            .toList(),
        1e-6);
  }

  /** Returns the seconds that were recorded and that no span spoils. */
  public double usableS() {
    List<Range> spoilt = spans().stream().map(Mark.Span::timeS).toList();
    return SignalFaults.seconds(Stream.concat(recordedS().stream(), spoilt.stream()).toList())
        - SignalFaults.seconds(spoilt);
  }

  /** Returns when the person blinked; none if no channel shows that. */
  public List<Double> blinksS() {
    return blinks.map(Blinks::timesS).orElse(List.of());
  }

  /**
   * Returns the trials, or their usable parts, that the check's cutting keeps; none for an uncut
   * recording.
   */
  public List<Range> trialsS() {
    return trials;
  }

  /** Returns what had to be assumed or left out to read the recording. */
  public List<Warning> warnings() {
    return warnings;
  }
}
