package org.cmckit.app.study;

import java.util.List;
import java.util.stream.Collectors;
import org.cmckit.app.report.Methods;
import org.cmckit.app.report.References;
import org.cmckit.app.study.Answers.Compared;

/** The tests across subjects, for a paper's methods. */
final class AnswerMethods {
  private AnswerMethods() {}

  static Methods of(Answers answers) {
    Methods methods = new Methods();
    if (answers.estimates().isEmpty()) {
      return methods;
    }
    methods.say(
        "Magnitude-squared coherence (MSC) was estimated for each subject from %s. It was corrected for bias with that subject's effective number of independent segments (%s), and averaged over %s.",
        String.join(", or from ", answers.estimates()),
        References.OLKIN,
        answers.cells().stream()
            .map(cell -> AnswerWords.hertz(cell.place().band()))
            .distinct()
            .collect(Collectors.joining(" or ")));
    List<Compared> tested = answers.contrasts().stream().filter(Compared::isTested).toList();
    tested.stream()
        .map(c -> c.contrast().kind())
        .distinct()
        .map(AnswerMethods::test)
        .forEach(methods::say);
    if (!tested.isEmpty()) {
      methods.say(
          "Effect sizes are Hedges' g, with 95%% intervals from the noncentral t distribution. Within the band, spectra were compared by a cluster-mass test (%s) on t values beyond 1.96, whose variance was pooled over the band, against up to %d reassignments of whole subjects' labels.",
          References.MARIS, tested.get(0).result().settings().permutations());
    }
    if (answers.cells().stream().anyMatch(cell -> cell.pool().isPresent())) {
      methods.say(
          "Coherence was pooled without regard to phase or amplitude, as one minus the geometric mean of 1 - MSC weighted by segments, and its limit was corrected for the band's frequencies. Equal coherence across recordings was tested with the statistic of %s, a simulated null distribution and Simes' rule over the band. Subjects whose coupling may be an artefact were neither pooled nor counted as coupled.",
          References.AMJAD);
    }
    if (answers.cells().stream().anyMatch(cell -> cell.pattern().isPresent())) {
      methods.say(
          "Coupled subjects' scalp patterns were scaled to one size, given the sign that agreed with their first principal component, and averaged.");
    }
    return methods;
  }

  private static String test(Contrast.Kind kind) {
    return switch (kind) {
      case PAIRED -> "Conditions were compared by a two-sided paired t test.";
      case BETWEEN -> "Groups were compared by Welch's two-sided t test.";
      case INTERACTION ->
          "The groups' changes between conditions were compared by Welch's two-sided t test.";
    };
  }
}
