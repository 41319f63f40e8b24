package org.cmckit.app.enhance;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.cmckit.analysis.enhance.EnhanceResult;
import org.cmckit.analysis.enhance.EnhancerScores;
import org.cmckit.analysis.enhance.SpatialScores;
import org.cmckit.app.settings.Json;
import org.cmckit.app.spatial.SpatialView;
import org.cmckit.enhancement.HeldOut;
import org.cmckit.enhancement.ModelDetails;
import org.cmckit.enhancement.Probe;

/** The keys of an enhancement in result.json. */
final class EnhanceKeys {
  private EnhanceKeys() {}

  static void put(EnhanceResult result, ObjectNode keys) {

    keys.put("workingRateHz", result.workingRateHz());
    keys.put("limit", result.limit());
    keys.putObject("peak")
        .put("timeS", result.peak().timeS())
        .put("frequencyHz", result.peak().frequencyHz())
        .put("msc", result.rawMsc());
    ObjectNode enhancers = keys.putObject("enhancers");
    for (EnhancerScores scored : result.enhancers()) {
      ObjectNode one = enhancers.putObject(scored.name());
      one.put("original", scored.originalMsc());
      one.put("sparse", scored.codedMsc().orElse(Double.NaN));
      one.put("enhanced", scored.enhancedMsc());
      one.putObject("chance").put("mean", scored.chance().mean()).put("q95", scored.chance().q95());
      one.set("heldOut", scored.heldOut().map(heldOut -> heldOut(heldOut, scored)).orElse(null));
      one.set("test", scored.testMsc().map(msc -> test(scored, msc)).orElse(null));
      putModel(scored, one);
    }
    result
        .spatial()
        .ifPresent(
            spatial -> putSpatial(spatial, enhancers.withObjectProperty(spatial.scores().name())));
    if (result.provenance().trialCount() == 1) {
      keys.putObject("pieces")
          .put("count", result.raw().eeg().trialCount())
          .put("lengthS", result.raw().eeg().durationS());
    }
  }

  private static void putSpatial(SpatialScores spatial, ObjectNode keys) {
    SpatialView.put(spatial.model(), spatial.fileWeights(), keys);
    spatial
        .heldOut()
        .ifPresent(
            heldOut -> {
              ObjectNode spectrum = keys.putObject("heldOutSpectrum");
              spectrum.set("frequencyHz", Json.array(heldOut.spectrum().frequencyHz()));
              spectrum.set("original", Json.array(heldOut.bestChannelSpectrum().msc()));
              spectrum.set("enhanced", Json.array(heldOut.spectrum().msc()));
            });
  }

  private static ObjectNode heldOut(HeldOut heldOut, EnhancerScores scored) {
    return Json.object()
        .put("original", heldOut.original())
        .put("enhanced", heldOut.enhanced())
        .set("gainInterval", scored.gainInterval().map(Json::array).orElse(null));
  }

  private static ObjectNode test(EnhancerScores scored, double enhanced) {
    return Json.object()
        .put("original", scored.originalTestMsc().orElseThrow())
        .put("enhanced", enhanced);
  }

  private static void putModel(EnhancerScores scored, ObjectNode keys) {
    Probe probe = scored.model().probe();
    keys.putObject("probe")
        .put("timeS", probe.timeS())
        .put("frequencyHz", probe.frequencyHz())
        .put("windowS", probe.windowS())
        .put("lagMs", 1000 * probe.lagS());
    ModelDetails details = scored.model().details();
    details.dictionary().ifPresent(dictionary -> putDictionary(dictionary, keys));
    details.values().forEach(keys::put);
  }

  private static void putDictionary(ModelDetails.Dictionary dictionary, ObjectNode keys) {
    keys.set("segmentS", Json.array(dictionary.segmentS()));
    keys.putObject("dictionary")
        .put("atoms", dictionary.learned().atoms().numCols)
        .put("eegAtomsKept", dictionary.eegAtomsKept().size())
        .put("emgAtomsKept", dictionary.emgAtomsKept().size())
        .set("errorHistory", Json.array(dictionary.learned().errorHistory()));
  }
}
