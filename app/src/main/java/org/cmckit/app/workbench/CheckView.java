package org.cmckit.app.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.cmckit.analysis.check.ChannelQuality;
import org.cmckit.analysis.check.CheckResult;
import org.cmckit.analysis.internal.quality.Contractions;
import org.cmckit.analysis.internal.quality.Strip;
import org.cmckit.app.command.FlagWording;
import org.cmckit.app.input.SpanRows;
import org.cmckit.app.input.TrialOptions;
import org.cmckit.app.output.Rows;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.Settings;
import org.cmckit.core.Channel;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Mark;
import org.cmckit.core.Range;

/** What {@code cmc check} finds in a recording, with the contractions and the overview. */
final class CheckView {
  private static final int OVERVIEW_PARTS = 600;
  private static final int ENVELOPE_POINTS = 400;

  private final CheckResult result;
  private final ObjectNode json = Json.object();

  /** For the trials that the settings make, and with the kinds that a person gave. */
  CheckView(RawView raw, Settings settings, List<Mark> kinds) {
    result = TrialOptions.recordingCheck(settings).withMarks(kinds).run(raw.recording());
    json.put("usableS", result.usableS()).put("blinks", result.blinksS().size());
    json.set(
        "channels",
        Rows.of(result.channels())
            .column("name", one -> one.channel().name())
            .column("whyBad", one -> one.whyBad().orElse(null))
            .column("humHz", one -> one.humHz().orElse(Double.NaN))
            .column("heartRate", one -> one.heartRate().orElse(Double.NaN))
            .objects());
    json.set("spans", SpanRows.of(result.spans()).objects());
    result.trialsS().stream().map(Json::array).forEach(json.putArray("trialsS")::add);
    result.warnings().stream()
        .map(warning -> FlagWording.of(warning.message()))
        .forEach(json.putArray("warnings")::add);
    List<Channel> effortful =
        good()
            .map(ChannelQuality::channel)
            .filter(c -> c.type() == Channel.Type.EMG || c.type() == Channel.Type.FORCE)
            .toList();
    json.putArray("contractions")
        .addAll(Strip.map(result.recording(), effortful, CheckView::contractions));
    ObjectNode overview = json.putObject("overview");
    overview.set("brain", loudness(Set.of(Channel.Kind.BRAIN, Channel.Kind.UNKNOWN), raw.timeS()));
    overview.set("muscle", loudness(Set.of(Channel.Kind.MUSCLE), raw.timeS()));
  }

  ObjectNode toJson() {
    return json;
  }

  /** A muscle's envelope at even steps over these times. */
  Optional<JsonNode> envelope(String channel, Range timeS) {
    double[] timesS =
        IntStream.range(0, ENVELOPE_POINTS)
            .mapToDouble(i -> timeS.low() + (i + 0.5) / ENVELOPE_POINTS * timeS.width())
            .toArray();
    return result.channels().stream()
        .filter(
            one -> one.channel().name().equals(channel) && one.channel().type() == Channel.Type.EMG)
        .findFirst()
        .map(one -> Json.array(one.effort(timesS)));
  }

  private Stream<ChannelQuality> good() {
    return result.channels().stream().filter(one -> one.whyBad().isEmpty());
  }

  /** The mean over some kinds' channels of their size against their own usual one. */
  private ArrayNode loudness(Set<Channel.Kind> kinds, Range timeS) {
    List<double[]> each =
        good()
            .filter(one -> kinds.contains(one.channel().kind()) && one.amplitude() > 0)
            .map(one -> MathArrays.scale(1 / one.amplitude(), one.loudness(timeS, OVERVIEW_PARTS)))
            .toList();
    return Json.array(
        IntStream.range(0, OVERVIEW_PARTS)
            .mapToDouble(
                part ->
                    each.stream()
                        .mapToDouble(own -> own[part])
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN))
            .toArray());
  }

  private static ObjectNode contractions(Channel channel, List<Strip> strips) {
    ObjectNode json = Json.object().put("channel", channel.name());
    ArrayNode holds = json.putArray("holdsS");
    try {
      Contractions.in(channel, strips).stream().map(Json::array).forEach(holds::add);
    } catch (InvalidInputException activeThroughout) {
      // There are none to show.
    }
    return json;
  }
}
