package org.cmckit.analysis.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cmckit.analysis.internal.quality.BadChannels;
import org.cmckit.analysis.internal.quality.Blinks;
import org.cmckit.analysis.internal.quality.ChannelPlaces;
import org.cmckit.analysis.internal.quality.ChannelTypes;
import org.cmckit.analysis.internal.quality.Contractions;
import org.cmckit.analysis.internal.quality.Marking;
import org.cmckit.analysis.internal.quality.SignalFaults;
import org.cmckit.analysis.internal.quality.Strip;
import org.cmckit.core.Channel;
import org.cmckit.core.CutTrials;
import org.cmckit.core.Cutting;
import org.cmckit.core.Event;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Mark;
import org.cmckit.core.Place;
import org.cmckit.core.Range;
import org.cmckit.core.Recording;
import org.cmckit.core.Stretches;
import org.cmckit.core.Warning;
import org.cmckit.core.internal.checks.Checks;

/**
 * Finds what is wrong with a recording: flat, noisy and bridged channels; railed, dead, missing and
 * loud spans; mains hum, blinks, and a heartbeat in the EMG. Its marks are those of an automatic
 * cleaning. Only a fifth of the heap is filled with samples at a time. Immutable.
 *
 * <pre>{@code
 * CheckResult found = RecordingCheck.withDefaults().run(Recordings.read(path));
 * }</pre>
 *
 * @since 0.3.0
 */
public final class RecordingCheck {
  private static final int FEWEST_SAMPLES = 16;

  private final List<Mark> given;
  private final Cutting cutting;
  private final Optional<String> contractions;

  private RecordingCheck(List<Mark> given, Cutting cutting, Optional<String> contractions) {
    this.given = List.copyOf(given);
    this.cutting = cutting;
    this.contractions = contractions;
  }

  /** Returns the check that tells channels' types from the file, their names and their places. */
  public static RecordingCheck withDefaults() {
    return new RecordingCheck(List.of(), Cutting.withDefaults(), Optional.empty());
  }

  /**
   * Sets what is known already. A channel whose type stays unknown is judged as mildly as a muscle.
   */
  public RecordingCheck withMarks(List<Mark> marks) {
    return new RecordingCheck(marks, cutting, contractions);
  }

  /** Sets how trials would be made, so that the result shows which are left. */
  public RecordingCheck withCutting(Cutting value) {
    return new RecordingCheck(given, value, contractions);
  }

  /** Shows the steady holds of this muscle or force as the trials. */
  public RecordingCheck withContractions(String channel) {
    return new RecordingCheck(given, cutting, Optional.of(channel));
  }

  /**
   * Checks every channel that can be read.
   *
   * @throws InvalidInputException if none can, or a mark names no channel of the recording
   */
  public CheckResult run(Recording file) {
    List<Mark> marks = new ArrayList<>(Marking.resolved(given, file));
    Recording recording = ChannelTypes.stated(ChannelTypes.inferred(file), marks);
    List<Warning> warnings = new ArrayList<>(recording.warnings());
    ChannelPlaces.withoutImplants(recording.channels()).doubt().ifPresent(warnings::add);
    List<ChannelQuality> channels =
        Strip.map(
            recording,
            signals(recording),
            (channel, strips) ->
                new ChannelQuality(
                    new SignalFaults(channel, role(channel), strips, recording), strips));
    Map<String, String> bad = new LinkedHashMap<>();
    Marking.only(Mark.BadChannel.class, marks)
        .forEach(mark -> bad.put(mark.channel(), mark.reason()));
    for (Channel.Kind kind : List.of(Channel.Kind.BRAIN, Channel.Kind.MUSCLE)) {
      BadChannels.among(
              good(channels, bad).stream().filter(one -> role(one.channel) == kind).toList(),
              kind == Channel.Kind.BRAIN)
          .forEach(
              (name, reason) -> {
                bad.put(name, reason);
                marks.add(new Mark.BadChannel(name, reason));
              });
    }
    channels.forEach(
        one ->
            one.whyBad =
                Optional.ofNullable(bad.get(one.channel().name()))
                    .or(
                        () ->
                            Optional.of("marked in the file")
                                .filter(unused -> one.channel().isBad())));
    List<SignalFaults> good = good(channels, bad);
    Marking.spans(good).stream().filter(span -> !marks.contains(span)).forEach(marks::add);
    Recording marked = Marking.heeding(Marking.only(Mark.Span.class, marks), recording);
    List<Channel> usable = good.stream().map(one -> one.channel).toList();
    return new CheckResult(
        recording,
        channels,
        marks,
        Blinks.of(marked, usable),
        usable.isEmpty() ? List.of() : trials(marked, usable, warnings),
        warnings);
  }

  /**
   * The channels that are as long as the longest signal; a MATLAB workspace holds other arrays too.
   */
  private static List<Channel> signals(Recording recording) {
    List<Channel> readable =
        recording.channels().stream()
            .filter(c -> Strip.canBeMade(c) && c.sampleCount() >= FEWEST_SAMPLES)
            .toList();
    if (readable.isEmpty()) {
      // Reading says what is missing.
      recording.readStretches();
      throw Checks.invalid(
          "No channel has %d samples or more, so there is nothing to check.", FEWEST_SAMPLES);
    }
    ToDoubleFunction<Channel> seconds =
        c -> (double) c.trialCount() * c.sampleCount() / c.samplingRateHz();
    double longestS = readable.stream().mapToDouble(seconds).max().orElseThrow();
    return readable.stream()
        .filter(c -> c.type() != Channel.Type.UNKNOWN || seconds.applyAsDouble(c) > longestS / 2)
        .toList();
  }

  private static Channel.Kind role(Channel channel) {
    return channel.type() == Channel.Type.UNKNOWN ? Channel.Kind.MUSCLE : channel.type().kind();
  }

  private static List<SignalFaults> good(List<ChannelQuality> channels, Map<String, String> bad) {
    return channels.stream()
        .filter(one -> !one.channel().isBad() && !bad.containsKey(one.channel().name()))
        .map(one -> one.faults)
        .toList();
  }

  /** One channel is cut, as if every good channel's spans were its own. */
  private List<Range> trials(Recording marked, List<Channel> good, List<Warning> warnings) {
    Cutting whole = cutting.withUneven(Cutting.Uneven.WHOLE);
    Cutting asked =
        contractions
            .map(name -> marked.select(name).channels().get(0))
            .map(channel -> whole.withTrialsAt(Contractions.in(channel, Strip.of(marked, channel))))
            .orElse(whole);
    Recording all = marked.select(good.stream().map(Channel::name).toArray(String[]::new));
    Recording one =
        all.withEvents(
                all.events().stream()
                    .map(e -> new Event(e.timeS(), e.durationS(), e.label()))
                    .toList())
            .select(good.get(0).name());
    CutTrials cut;
    try {
      cut = one.cut(asked);
    } catch (InvalidInputException nothingLeft) {
      // The report then matters most.
      warnings.add(new Warning("no-trials", String.valueOf(nothingLeft.getMessage())));
      return List.of();
    }
    cut.warnings().stream()
        .filter(warning -> warning.code().equals("trials-dropped"))
        .forEach(warnings::add);
    if (one.isEpoched() || one.hasUnequalTrials()) {
      List<Strip> stored = Strip.of(one, good.get(0));
      boolean ofTheFile =
          cut.numbers().stream().distinct().count() + cut.dropped().size() == stored.size();
      return cut.numbers().stream()
          .distinct()
          .filter(unused -> ofTheFile)
          .map(number -> stored.get(number - 1).timeS())
          .toList();
    }
    return Stretches.of(cut.trials()).list().stream()
        .filter(stretch -> stretch.place().trial() != Place.CONTINUOUS || contractions.isPresent())
        .map(
            stretch ->
                new Range(
                    stretch.originS(),
                    stretch.originS() + stretch.samples() / cut.trials().samplingRateHz()))
        .toList();
  }
}
