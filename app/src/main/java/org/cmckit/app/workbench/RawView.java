package org.cmckit.app.workbench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmckit.analysis.internal.quality.ChannelPlaces;
import org.cmckit.analysis.internal.quality.ChannelTypes;
import org.cmckit.analysis.internal.quality.Strip;
import org.cmckit.analysis.preparation.Extraction;
import org.cmckit.app.command.FlagWording;
import org.cmckit.app.output.Rows;
import org.cmckit.app.settings.Json;
import org.cmckit.core.Channel;
import org.cmckit.core.Event;
import org.cmckit.core.Range;
import org.cmckit.core.Recording;
import org.cmckit.core.internal.checks.Checks;
import org.cmckit.core.sensors.Direction;
import org.cmckit.core.sensors.SensorLayout;

/** A recording as its file holds it. Channels are read when they are first shown. */
final class RawView {
  private static final int FEWEST_SAMPLES = 16;

  /** Many files must be read through for any one channel, so scrolling down fetches some ahead. */
  private static final int READ_AHEAD = 32;

  private static final int FIRST_PAGE = 24;

  private final Recording recording;
  private final List<Channel> shown;
  private final SampleStore store;

  RawView(Recording file, Path folder) {
    recording = ChannelTypes.inferred(file);
    shown =
        recording.channels().stream()
            .filter(
                c ->
                    Strip.canBeMade(c) && (long) c.trialCount() * c.sampleCount() >= FEWEST_SAMPLES)
            .toList();
    if (shown.isEmpty()) {
      // Reading says what is missing.
      recording.readStretches();
      throw Checks.invalid(
          "No channel has %d samples or more, so there is nothing to show.", FEWEST_SAMPLES);
    }
    store =
        new SampleStore(
            shown.stream().mapToDouble(c -> (double) c.trialCount() * c.sampleCount()).sum(),
            folder);
  }

  Recording recording() {
    return recording;
  }

  /** The channel with the most samples, whose trials are taken for the recording's. */
  Channel largest() {
    return Extraction.largest(shown);
  }

  /** On the clock of marks, where stored trials lie end to end. */
  Range timeS() {
    List<Range> spans =
        recording.stretches().isEmpty()
            ? shown.stream().map(RawView::timeS).toList()
            : recording.stretches();
    return new Range(
        spans.stream().mapToDouble(Range::low).min().orElseThrow(),
        spans.stream().mapToDouble(Range::high).max().orElseThrow());
  }

  /** The store, once it has these channels. */
  SampleStore with(List<String> names) {
    if (!names.stream().allMatch(store::has)) {
      read(names);
    }
    return store;
  }

  /** Reads about as many channels as a laptop shows, in the page's order. */
  void readFirstPage() {
    read(
        shown.stream()
            .sorted(Comparator.comparing(c -> c.type() != Channel.Type.EMG))
            .limit(FIRST_PAGE)
            .map(Channel::name)
            .toList());
  }

  ObjectNode toJson() {
    SensorLayout layout = ChannelPlaces.forMap(shown);
    Function<Channel, Optional<Direction.MapPoint>> place =
        channel -> layout.direction(channel.name()).map(Direction::onMap);
    ObjectNode json = Json.object();
    json.set("timeS", Json.array(timeS()));
    json.set(
        "channels",
        Rows.of(shown)
            .column("name", Channel::name)
            .column("kind", Channel::type)
            .column("bad", Channel::isBad)
            .column("unit", Channel::unit)
            .column("rateHz", Channel::samplingRateHz)
            .column("trials", Channel::trialCount)
            .column("samples", Channel::sampleCount)
            .column("x", c -> place.apply(c).map(Direction.MapPoint::x).orElse(null))
            .column("y", c -> place.apply(c).map(Direction.MapPoint::y).orElse(null))
            .objects());
    json.set(
        "events",
        Rows.of(recording.events())
            .column("timeS", Event::timeS)
            .column("label", Event::label)
            .objects());
    Channel largest = largest();
    (recording.isEpoched()
            ? IntStream.range(0, largest.trialCount())
                .mapToDouble(trial -> trial * largest.sampleCount() / largest.samplingRateHz())
            : recording.stretches().stream().mapToDouble(Range::low))
        .forEach(json.putArray("breaksS")::add);
    recording.warnings().stream()
        .map(warning -> FlagWording.of(warning.message()))
        .forEach(json.putArray("warnings")::add);
    return json;
  }

  private synchronized void read(List<String> names) {
    List<Channel> missing = shown.stream().filter(c -> !store.has(c.name())).toList();
    int ahead = missing.size() == shown.size() ? 0 : READ_AHEAD;
    if (missing.stream().anyMatch(c -> names.contains(c.name()))) {
      Strip.mapStored(
          recording,
          Stream.concat(
                  missing.stream().filter(c -> names.contains(c.name())),
                  missing.stream().limit(ahead))
              .distinct()
              .toList(),
          (channel, stretches) -> {
            store.put(stretches);
            return channel;
          });
    }
  }

  private static Range timeS(Channel channel) {
    double fromS = channel.trialCount() > 1 ? 0 : channel.startTimeS();
    return new Range(
        fromS,
        fromS + (double) channel.trialCount() * channel.sampleCount() / channel.samplingRateHz());
  }
}
