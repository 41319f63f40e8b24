package org.cmckit.app.enhance;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.cmckit.app.enhance.EnhanceResult.Scored;
import org.cmckit.app.settings.Json;
import org.cmckit.enhancement.HeldOut;
import org.cmckit.enhancement.MatchedModel;
import org.cmckit.enhancement.Probe;
import org.cmckit.enhancement.SparseModel;

/** The keys of an enhancement in result.json. */
final class EnhanceKeys {
  private EnhanceKeys() {}

  static void put(EnhanceResult result, ObjectNode keys) {
    double original = result.mscAtPeak(result.raw());
    keys.put("workingRateHz", result.raw().eeg().samplingRateHz());
    keys.put("limit", result.limit());
    keys.putObject("peak")
        .put("timeS", result.peak().timeS())
        .put("frequencyHz", result.peak().frequencyHz())
        .put("msc", original);
    ObjectNode enhancers = keys.putObject("enhancers");
    for (Scored scored : result.enhancers()) {
      ObjectNode one = enhancers.putObject(scored.name());
      one.put("original", original);
      one.put("sparse", scored.sparse().map(scored::msc).orElse(Double.NaN));
      one.put("enhanced", scored.msc(scored.enhanced()));
      one.putObject("chance").put("mean", scored.chance().mean()).put("q95", scored.chance().q95());
      one.set("heldOut", scored.heldOut().map(EnhanceKeys::heldOut).orElse(null));
      one.set("test", scored.test().map(test -> test(result, scored.msc(test))).orElse(null));
      putModel(scored, one);
    }
  }

  private static ObjectNode heldOut(HeldOut heldOut) {
    return Json.object()
        .put("original", heldOut.original())
        .put("enhanced", heldOut.enhanced())
        .set("gainInterval", heldOut.gainInterval().map(Json::array).orElse(null));
  }

  private static ObjectNode test(EnhanceResult result, double enhanced) {
    return Json.object()
        .put("original", result.mscAtPeak(result.test().orElseThrow()))
        .put("enhanced", enhanced);
  }

  private static void putModel(Scored scored, ObjectNode keys) {
    Probe probe = scored.model().probe();
    keys.putObject("probe")
        .put("timeS", probe.timeS())
        .put("frequencyHz", probe.frequencyHz())
        .put("windowS", probe.windowS())
        .put("lagMs", 1000 * probe.lagS());
    if (scored.model() instanceof SparseModel sparse) {
      keys.set("segmentS", Json.array(sparse.segmentS()));
      ObjectNode dictionary = keys.putObject("dictionary");
      dictionary.put("atoms", sparse.dictionary().atoms().numCols);
      dictionary.put("eegAtomsKept", sparse.eegAtomsKept().length);
      dictionary.put("emgAtomsKept", sparse.emgAtomsKept().length);
      dictionary.set("errorHistory", Json.array(sparse.dictionary().errorHistory()));
    } else if (scored.model() instanceof MatchedModel matched) {
      keys.put("threshold", matched.threshold());
    }
  }
}
