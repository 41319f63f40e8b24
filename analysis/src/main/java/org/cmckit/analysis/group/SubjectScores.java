package org.cmckit.analysis.group;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.cmckit.analysis.enhance.EnhanceResult;
import org.cmckit.analysis.enhance.EnhancerScores;
import org.cmckit.core.internal.checks.Checks;

/** One subject's coherence with one enhancer: the mean over that subject's results. Immutable. */
public final class SubjectScores {
  private static final SubjectScores NONE = new SubjectScores(Map.of(), 0, 0);

  private final Map<Score, Double> sums;
  private final int results;
  private final int heldOutResults;

  private SubjectScores(Map<Score, Double> sums, int results, int heldOutResults) {
    this.sums = sums;
    this.results = results;
    this.heldOutResults = heldOutResults;
  }

  /** A subject without a result yet. */
  public static SubjectScores none() {
    return NONE;
  }

  /** By how many percent the second value exceeds the first, as the papers report it. */
  public static double increasePercent(double from, double to) {
    return 100 * (to / from - 1);
  }

  /** With the named enhancer's scores in one more result. */
  public SubjectScores plus(EnhanceResult result, String enhancer) {
    List<String> names = result.enhancers().stream().map(EnhancerScores::name).toList();
    EnhancerScores scores = result.enhancers().get(Checks.indexOf("enhancer", enhancer, names));
    return plus(score -> score.of(scores));
  }

  /** With one more result, such as a stored one, that gives NaN for a score that it lacks. */
  public SubjectScores plus(ToDoubleFunction<Score> result) {
    // Held-out values count in pairs, so that their difference is one within results.
    boolean paired =
        !Double.isNaN(result.applyAsDouble(Score.HELD_OUT_ORIGINAL))
            && !Double.isNaN(result.applyAsDouble(Score.HELD_OUT_ENHANCED));
    Map<Score, Double> more = new EnumMap<>(Score.class);
    more.putAll(sums);
    for (Score score : Score.values()) {
      if (paired || !score.isHeldOut()) {
        more.merge(score, result.applyAsDouble(score), Double::sum);
      }
    }
    return new SubjectScores(more, results + 1, heldOutResults + (paired ? 1 : 0));
  }

  /** How many results there are. */
  public int results() {
    return results;
  }

  /** A score's mean; NaN if the subject lacks it. */
  public double mean(Score score) {
    return sums.getOrDefault(score, Double.NaN) / (score.isHeldOut() ? heldOutResults : results);
  }

  /** Enhanced minus raw coherence on held-out trials. */
  public double heldOutGain() {
    return mean(Score.HELD_OUT_ENHANCED) - mean(Score.HELD_OUT_ORIGINAL);
  }
}
