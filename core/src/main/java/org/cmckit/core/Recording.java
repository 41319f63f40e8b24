package org.cmckit.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmckit.core.internal.Checks;
import org.cmckit.core.internal.Text;

/** The channels and events of a file. Samples stay on disk until they are picked. Immutable. */
public final class Recording {
  /** Reads samples on demand. */
  @FunctionalInterface
  public interface Source {
    /** New arrays of these channels, as channels x trials x samples. */
    double[][][] read(int[] channels);
  }

  private final List<Channel> channels;
  private final Source source;
  private final List<Event> events;

  private Recording(List<Channel> channels, Source source, List<Event> events) {
    this.channels = List.copyOf(channels);
    this.source = source;
    this.events = events;
  }

  /** A recording without events. */
  public static Recording of(List<Channel> channels, Source source) {
    return new Recording(channels, source, List.of());
  }

  /** The same with these events in place of its own. */
  public Recording withEvents(List<Event> newEvents) {
    List<Event> sorted =
        newEvents.stream().sorted(Comparator.comparingDouble(Event::timeS)).toList();
    return new Recording(channels, source, sorted);
  }

  /** The channels, in the file's order. */
  public List<Channel> channels() {
    return channels;
  }

  /** The channels' names. */
  public List<String> channelNames() {
    return channels.stream().map(Channel::name).toList();
  }

  /** The events, in order of time. */
  public List<Event> events() {
    return events;
  }

  /** What had to be inferred or assumed. {@link #select} first to hear only of some channels. */
  public List<Warning> warnings() {
    return channels.stream().flatMap(c -> c.warnings().stream()).distinct().toList();
  }

  /** Only the named channels. An exact name wins; otherwise letter case is ignored. */
  public Recording select(String... names) {
    List<String> known = channelNames();
    int[] indices = Stream.of(names).mapToInt(n -> Text.indexOf("channel", n, known)).toArray();
    return new Recording(
        Arrays.stream(indices).mapToObj(channels::get).toList(),
        wanted -> source.read(Arrays.stream(wanted).map(c -> indices[c]).toArray()),
        events);
  }

  /**
   * Reads the named channels, and no others. A continuous recording is one trial. Channels of
   * different rates are resampled to the lowest.
   */
  public Trials pick(String... names) {
    List<Channel> picked = select(names).channels;
    Channel first = picked.get(0);
    for (Channel channel : picked) {
      if (Double.isNaN(channel.samplingRateHz())) {
        throw Checks.invalid(
            "The file does not give the sampling rate of '%s'. Give it with --fs HZ.", channel);
      }
    }
    double[][][] values = select(names).source.read(IntStream.range(0, names.length).toArray());
    List<Trials> parts = new ArrayList<>();
    for (int c = 0; c < values.length; c++) {
      Channel channel = picked.get(c);
      parts.add(
          Trials.wrap(channel.name(), values[c], channel.samplingRateHz(), channel.startTimeS()));
      if (channel.trialCount() != first.trialCount()
          || channel.samplingRateHz() == first.samplingRateHz()) {
        Checks.sameShape(parts.get(0), parts.get(c));
      }
    }
    return Alignment.join(
        parts, picked.stream().mapToDouble(Channel::samplingRateHz).min().orElseThrow());
  }
}
