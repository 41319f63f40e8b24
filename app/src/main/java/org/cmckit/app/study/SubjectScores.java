package org.cmckit.app.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.EnumMap;
import java.util.Map;
import org.cmckit.app.settings.Json;

/** One subject's coherence with one enhancer: the mean over that subject's jobs. */
final class SubjectScores {
  /** A score, with its column's name and its place under a result's {@code enhancers.NAME}. */
  enum Score {
    ORIGINAL("original", "/original"),
    SPARSE("sparse", "/sparse"),
    ENHANCED("enhanced", "/enhanced"),
    CHANCE_MEAN("chanceMean", "/chance/mean"),
    CHANCE_Q95("chanceQ95", "/chance/q95"),
    HELD_OUT_ORIGINAL("heldOutOriginal", "/heldOut/original"),
    HELD_OUT_ENHANCED("heldOutEnhanced", "/heldOut/enhanced");

    final String column;
    final String pointer;

    Score(String column, String pointer) {
      this.column = column;
      this.pointer = pointer;
    }
  }

  private final Map<Score, Double> sums = new EnumMap<>(Score.class);
  private int jobs;
  private int heldOutJobs;

  void add(JsonNode enhancer) {
    jobs++;
    // Held-out values count in pairs, so that their difference is one within jobs.
    boolean paired =
        enhancer.at(Score.HELD_OUT_ORIGINAL.pointer).isNumber()
            && enhancer.at(Score.HELD_OUT_ENHANCED.pointer).isNumber();
    heldOutJobs += paired ? 1 : 0;
    for (Score score : Score.values()) {
      if (paired || !isHeldOut(score)) {
        sums.merge(score, enhancer.at(score.pointer).asDouble(Double.NaN), Double::sum);
      }
    }
  }

  double mean(Score score) {
    return sums.getOrDefault(score, Double.NaN) / (isHeldOut(score) ? heldOutJobs : jobs);
  }

  static double increasePercent(double from, double to) {
    return 100 * (to / from - 1);
  }

  double heldOutGain() {
    return mean(Score.HELD_OUT_ENHANCED) - mean(Score.HELD_OUT_ORIGINAL);
  }

  ObjectNode toJson() {
    ObjectNode json = Json.object().put("jobs", jobs);
    for (Score score : Score.values()) {
      json.put(score.column, mean(score));
    }
    return json.put("increasePercent", increasePercent(mean(Score.ORIGINAL), mean(Score.ENHANCED)))
        .put(
            "heldOutIncreasePercent",
            increasePercent(mean(Score.HELD_OUT_ORIGINAL), mean(Score.HELD_OUT_ENHANCED)));
  }

  private static boolean isHeldOut(Score score) {
    return score == Score.HELD_OUT_ORIGINAL || score == Score.HELD_OUT_ENHANCED;
  }
}
