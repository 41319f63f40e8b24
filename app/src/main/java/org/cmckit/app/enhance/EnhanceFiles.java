package org.cmckit.app.enhance;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cmckit.analysis.enhance.EnhanceResult;
import org.cmckit.analysis.enhance.EnhancerScores;
import org.cmckit.analysis.enhance.SpatialScores;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.output.Table;
import org.cmckit.app.spatial.SpatialView;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.spectral.CoherenceMap;
import org.cmckit.enhancement.Probe;
import org.cmckit.formats.MatWriter;

/** The tables and the signals of an enhancement. */
final class EnhanceFiles {
  private EnhanceFiles() {}

  static void attach(EnhanceResult result, StageMaps maps, Outcome outcome) {
    outcome.attach("map-original.csv", file -> map(maps.of(result.raw())).writeTo(file));
    for (EnhancerScores scored : result.enhancers()) {
      stages(maps, scored)
          .forEach(
              (stage, signals) ->
                  outcome.attach(
                      "map-" + scored.name().replaceAll("[^\\w-]", "_") + "-" + stage + ".csv",
                      file -> map(maps.of(signals)).writeTo(file)));
    }
    outcome.attach("chance.csv", file -> chance(result).writeTo(file));
    outcome.attach("enhanced.mat", file -> signals(result).write(file));
    result
        .spatial()
        .flatMap(SpatialScores::heldOut)
        .ifPresent(heldOut -> SpatialView.attach(heldOut.virtual(), outcome));
  }

  /** The published pipeline's stages, where they can be mapped. Other enhancers have no map. */
  private static Map<String, SignalPair> stages(StageMaps maps, EnhancerScores scored) {
    Map<String, SignalPair> stages = new LinkedHashMap<>();
    scored
        .coded()
        .ifPresent(
            sparse -> {
              stages.put("segment", maps.rawLike(sparse));
              stages.put("sparse", sparse);
              stages.put("enhanced", scored.enhanced());
            });
    stages.values().removeIf(pair -> isSilent(pair.eeg()) || isSilent(pair.emg()));
    return stages;
  }

  private static boolean isSilent(Trials channel) {
    return Arrays.stream(channel.toArray(0)).flatMapToDouble(Arrays::stream).allMatch(v -> v == 0);
  }

  private static Table map(CoherenceMap map) {
    Table table = new Table("timeS", "frequencyHz", "msc");
    double[] times = map.timesS();
    double[] frequencies = map.frequenciesHz();
    for (int t = 0; t < times.length; t++) {
      for (int f = 0; f < frequencies.length; f++) {
        table.add(times[t], frequencies[f], map.msc(t, f));
      }
    }
    return table;
  }

  private static Table chance(EnhanceResult result) {
    Table table = new Table("enhancer", "msc");
    for (EnhancerScores scored : result.enhancers()) {
      Arrays.stream(scored.chance().values()).forEach(msc -> table.add(scored.name(), msc));
    }
    return table;
  }

  private static MatWriter signals(EnhanceResult result) {
    MatWriter mat = new MatWriter().add("fs", result.workingRateHz()).add("trialsIn", "rows");
    List<Probe> raw = result.rawProbes();
    addProbed(mat, "original", raw, atProbes(raw, result.raw()));
    result.test().ifPresent(test -> addPair(mat, "original_test", atProbes(raw, test)));
    for (EnhancerScores scored : result.enhancers()) {
      String name = scored.name().replaceAll("\\W", "_").replaceFirst("^(?=[^A-Za-z])", "x");
      addProbed(mat, name, scored.model().probes(), scored.enhanced());
      scored.coded().ifPresent(sparse -> addPair(mat, name + "_sparse", sparse));
      scored.test().ifPresent(test -> addPair(mat, name + "_test", test));
      scored
          .heldOut()
          .ifPresent(
              heldOut ->
                  mat.add(name + "_heldout", heldOut.enhancedValues())
                      .add("original_heldout", heldOut.originalValues()));
      scored.model().details().arrays().forEach((key, rows) -> mat.add(name + "_" + key, rows));
    }
    return mat;
  }

  private static void addProbed(
      MatWriter mat, String name, List<Probe> probes, SignalPair signals) {
    Trials eeg = signals.eeg();
    addPair(mat, name, signals);
    mat.add(name + "_t", IntStream.range(0, eeg.sampleCount()).mapToDouble(eeg::timeS).toArray());
    mat.add(
        name + "_probe",
        probes.stream()
            .map(
                probe ->
                    new double[] {
                      probe.eegStart(eeg) + 1,
                      probe.emgStart(signals.emg()) + 1,
                      probe.windowSamples(eeg),
                      probe.frequencyHz()
                    })
            .toArray(double[][]::new));
  }

  private static void addPair(MatWriter mat, String name, SignalPair signals) {
    mat.add(name + "_eeg", signals.eeg().toArray(0)).add(name + "_emg", signals.emg().toArray(0));
  }

  /** The samples that the probes read. */
  private static SignalPair atProbes(List<Probe> probes, SignalPair signals) {
    var starts =
        probes.stream()
            .flatMapToInt(
                at -> IntStream.of(at.eegStart(signals.eeg()), at.emgStart(signals.emg())))
            .summaryStatistics();
    int from = starts.getMin();
    int to = starts.getMax() + probes.get(0).windowSamples(signals.eeg());
    return new SignalPair(signals.eeg().slice(from, to), signals.emg().slice(from, to));
  }
}
