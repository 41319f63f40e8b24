package org.cmckit.app.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.cmckit.app.study.Comparison.Scope;

/**
 * What a study found.
 *
 * @param subjects the scores behind each overall comparison, and in a small study behind all
 */
record Findings(
    Plan plan,
    Tally tally,
    List<Detections> detections,
    List<Tested> tests,
    Map<Scope, Map<String, SubjectScores>> subjects) {

  /** How many of a method's jobs are coupled by p, and how many by q. */
  record Detections(String method, int jobs, long byP, long byQ) {}

  /** A comparison, with the false discovery rate controlled over all of the study's. */
  record Tested(Comparison comparison, double anovaQ, double pairedQ) {
    ObjectNode toJson() {
      return comparison.toJson(anovaQ, pairedQ);
    }
  }

  /** One test for each method and enhancer, over all conditions and pairs. */
  List<Tested> overall() {
    return tests.stream().filter(test -> test.comparison().scope().cell().isEmpty()).toList();
  }

  /** Whether the held-out values show that coherence rose. */
  boolean gains(Tested test) {
    return test.pairedQ() <= plan.alpha() && test.comparison().paired().mean() > 0;
  }

  /** Whether they show that it fell. */
  boolean loses(Tested test) {
    return test.pairedQ() <= plan.alpha() && test.comparison().paired().mean() < 0;
  }
}
