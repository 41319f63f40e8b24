package org.cmckit.app.compare;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cmckit.analysis.compare.ChannelComparison;
import org.cmckit.analysis.compare.CompareResult;
import org.cmckit.analysis.compare.Condition;
import org.cmckit.analysis.compare.DifferenceCluster;
import org.cmckit.analysis.compare.MscDifference;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.detect.VerdictView;
import org.cmckit.app.output.Table;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.app.spatial.SpatialView;

/** A comparison as keys and tables. */
final class CompareKeys {
  private CompareKeys() {}

  static void record(CompareResult result, CompareWords words, Outcome outcome) {
    ChannelComparison shown = result.strongest();
    ObjectNode keys = outcome.keys().putObject("comparison");
    keys.put("p", result.p())
        .put("differ", result.differ())
        .put("verdict", ValueTypes.name(result.conclusion()))
        .put("pairs", result.pairs())
        .put("channel", shown.name());
    put(shown.inBand(), keys.putObject("size"));
    putClusters(result, keys.putArray("clusters"), outcome);
    ArrayNode conditions = keys.putArray("conditions");
    for (Condition condition : Condition.values()) {
      conditions
          .addObject()
          .put("condition", condition.name())
          .put("name", words.name(condition))
          .put("units", result.units(condition))
          .put("effectiveSegments", result.effectiveSegments(condition));
    }
    ArrayNode channels = keys.putArray("channels");
    result.channels().forEach(c -> put(c.inBand(), channels.addObject().put("name", c.name())));
    keys.set("spectrum", columns(shown));
    VerdictView.recordArtefacts(result.assessment(), outcome);
    result
        .mix()
        .ifPresent(
            model ->
                SpatialView.put(
                    model,
                    result.fileWeights(),
                    outcome.keys().putObject("enhancers").putObject("spatial")));
    outcome.attach("comparison.csv", file -> spectra(result).writeTo(file));
  }

  private static void put(MscDifference size, ObjectNode keys) {
    keys.put("a", size.a()).put("b", size.b()).put("difference", size.value());
    keys.set("interval", Json.array(new double[] {size.lower(), size.upper()}));
  }

  private static void putClusters(CompareResult result, ArrayNode list, Outcome outcome) {
    Table table = new Table("lowHz", "highHz", "larger", "mass", "p", "channels");
    for (DifferenceCluster cluster : result.clusters()) {
      ObjectNode keys = list.addObject();
      keys.set("bandHz", Json.array(cluster.bandHz()));
      keys.put("p", cluster.p()).put("larger", cluster.larger().name()).put("mass", cluster.mass());
      cluster.channels().forEach(keys.putArray("channels")::add);
      table.add(
          cluster.bandHz().low(),
          cluster.bandHz().high(),
          cluster.larger(),
          cluster.mass(),
          cluster.p(),
          String.join("; ", cluster.channels()));
    }
    outcome.attach("clusters.csv", table);
  }

  private static ObjectNode columns(ChannelComparison channel) {
    ObjectNode columns = Json.object();
    columns.set("frequencyHz", Json.array(channel.frequencyHz()));
    columns.set("mscA", Json.array(channel.msc(Condition.A)));
    columns.set("mscB", Json.array(channel.msc(Condition.B)));
    columns.set("difference", Json.array(each(channel, MscDifference::value)));
    columns.set("lower", Json.array(each(channel, MscDifference::lower)));
    columns.set("upper", Json.array(each(channel, MscDifference::upper)));
    columns.set("z", Json.array(channel.z()));
    columns.set("clusterP", Json.array(channel.clusterP()));
    return columns;
  }

  static double[] each(ChannelComparison channel, ToDoubleFunction<MscDifference> part) {
    return channel.byFrequency().stream().mapToDouble(part).toArray();
  }

  private static Table spectra(CompareResult result) {
    Stream<String> names = columns(result.strongest()).propertyStream().map(Map.Entry::getKey);
    Table table = new Table(Stream.concat(Stream.of("channel"), names).toArray(String[]::new));
    for (ChannelComparison channel : result.channels()) {
      ObjectNode columns = columns(channel);
      for (int bin = 0; bin < channel.byFrequency().size(); bin++) {
        int row = bin;
        Stream<Double> cells = columns.valueStream().map(c -> c.get(row).asDouble(Double.NaN));
        table.add(Stream.concat(Stream.of(channel.name()), cells).toArray());
      }
    }
    return table;
  }
}
