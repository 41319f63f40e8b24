package org.cmckit.app.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.cmckit.app.settings.Json;
import org.cmckit.app.study.StudyStatistics.Anova;
import org.cmckit.app.study.StudyStatistics.Paired;
import org.cmckit.app.study.SubjectScores.Score;

/**
 * Original against enhanced coherence across subjects.
 *
 * @param means each score's mean over the subjects that have it
 */
record Comparison(Scope scope, int subjects, Map<Score, Double> means, Anova anova, Paired paired) {
  /** One condition and one pair. */
  record Cell(String condition, ChannelPair pair) {}

  /** Whose jobs are compared: those of one cell, or else of all. */
  record Scope(String method, String enhancer, Optional<Cell> cell) {
    String name() {
      return method
          + ", "
          + enhancer
          + cell.map(c -> (c.condition().isEmpty() ? "" : ", " + c.condition()) + ", " + c.pair())
              .orElse("");
    }

    ObjectNode toJson() {
      return Json.object()
          .put("method", method)
          .put("enhancer", enhancer)
          .put("scope", cell.isPresent() ? "cell" : "overall")
          .put("condition", cell.map(Cell::condition).orElse(null))
          .put("eeg", cell.map(c -> c.pair().eeg()).orElse(null))
          .put("emg", cell.map(c -> c.pair().emg()).orElse(null));
    }
  }

  static Comparison of(Scope scope, Collection<SubjectScores> subjects) {
    Map<Score, Double> means = new EnumMap<>(Score.class);
    for (Score score : Score.values()) {
      means.put(score, StatUtils.mean(values(subjects, s -> s.mean(score))));
    }
    return new Comparison(
        scope,
        subjects.size(),
        means,
        StudyStatistics.anova(
            values(subjects, s -> s.mean(Score.ORIGINAL)),
            values(subjects, s -> s.mean(Score.ENHANCED))),
        StudyStatistics.paired(values(subjects, SubjectScores::heldOutGain)));
  }

  double mean(Score score) {
    return means.getOrDefault(score, Double.NaN);
  }

  ObjectNode toJson(double anovaQ, double pairedQ) {
    ObjectNode json = scope.toJson().put("subjects", subjects);
    means.forEach((score, mean) -> json.put(score.column, mean));
    return json.put("anovaF", anova.f())
        .put("anovaP", anova.p())
        .put("anovaQ", anovaQ)
        .put("pairedSubjects", paired.subjects())
        .put("heldOutGain", paired.mean())
        .put("heldOutGainLower", paired.low())
        .put("heldOutGainUpper", paired.high())
        .put("pairedT", paired.t())
        .put("pairedP", paired.p())
        .put("pairedQ", pairedQ);
  }

  private static double[] values(
      Collection<SubjectScores> subjects, ToDoubleFunction<SubjectScores> value) {
    return subjects.stream().mapToDouble(value).filter(Double::isFinite).toArray();
  }
}
