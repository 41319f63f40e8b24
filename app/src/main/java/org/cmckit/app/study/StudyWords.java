package org.cmckit.app.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cmckit.analysis.group.GainComparison;
import org.cmckit.analysis.group.Score;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.study.Findings.Tested;
import org.cmckit.core.internal.Text;

/** A study's findings as keys and as a summary for the terminal. */
final class StudyWords {
  static final String WHICH_TEST =
      "Trust the paired test: it is across subjects, on trials that the enhancer never saw."
          + " The ANOVA compares in-sample values, which rise on uncoupled signals too.";
  private static final int MOST_ROWS = 20;
  private static final int MOST_NAMES = 4;

  private StudyWords() {}

  static String size(Plan plan) {
    return Text.format(
        "%s: %s of %s x %s x %s",
        Tally.count(plan.size(), "job"),
        Tally.count(plan.sources().size(), "recording"),
        Tally.count(plan.subjects(), "subject"),
        Tally.count(plan.pairs().size(), "channel pair"),
        Tally.count(plan.methods().size(), "method"));
  }

  static void record(Findings findings, Outcome outcome) {
    var tests = outcome.keys().putArray("tests");
    findings.overall().forEach(test -> tests.add(ScoreKeys.row(test)));
    var detections = outcome.keys().putArray("detections");
    List<List<String>> rows = new ArrayList<>();
    for (Findings.Detections found : findings.detections()) {
      detections
          .addObject()
          .put("method", found.method())
          .put("jobs", found.jobs())
          .put("coupledByP", found.byP())
          .put("coupledByQ", found.byQ())
          .put("suspect", found.suspect());
      rows.add(
          List.of(
              found.method(),
              "" + found.jobs(),
              "" + found.byP(),
              "" + found.byQ(),
              "" + found.suspect()));
    }
    say(outcome, List.of("method", "jobs", "coupled by p", "by q", "suspect"), rows);
    say(
        outcome,
        List.of(
            "mean MSC", "original", "enhanced", "chance", "ANOVA p", "held out", "paired p", "q"),
        findings.overall().stream().map(StudyWords::row).toList());
    if (!findings.tests().isEmpty()) {
      outcome.say("\n%s", WHICH_TEST.replace(". ", ".\n"));
    }
  }

  /** The first few, and how many more there are. */
  static String some(Collection<String> names) {
    return names.stream().limit(MOST_NAMES).collect(Collectors.joining("; "))
        + (names.size() > MOST_NAMES ? " and " + (names.size() - MOST_NAMES) + " more" : "");
  }

  static String msc(double value) {
    return Double.isFinite(value) ? Text.format("%.4f", value) : "-";
  }

  static String p(double value) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    return value < 1e-12
        ? "<1e-12"
        : value < 0.001 ? Text.format("%.1e", value) : Text.significant(value, 3);
  }

  private static List<String> row(Tested test) {
    GainComparison comparison = test.comparison();
    return List.of(
        test.scope().name(),
        msc(comparison.mean(Score.ORIGINAL)),
        msc(comparison.mean(Score.ENHANCED)),
        msc(comparison.mean(Score.CHANCE_MEAN)),
        p(comparison.anova().p()),
        comparison.paired().subjects() == 0
            ? "-"
            : msc(comparison.mean(Score.HELD_OUT_ORIGINAL))
                + " to "
                + msc(comparison.mean(Score.HELD_OUT_ENHANCED)),
        p(comparison.paired().p()),
        p(test.result().pairedQ()));
  }

  static void say(Outcome outcome, List<String> header, List<List<String>> rows) {
    if (rows.isEmpty()) {
      return;
    }
    List<List<String>> shown = new ArrayList<>(List.of(header));
    rows.stream().limit(MOST_ROWS).forEach(shown::add);
    String template =
        IntStream.range(0, header.size())
            .map(
                column ->
                    shown.stream().mapToInt(row -> row.get(column).length()).reduce(1, Math::max))
            .mapToObj(width -> "  %-" + width + "s")
            .collect(Collectors.joining());
    outcome.say("");
    shown.forEach(row -> outcome.say("%s", Text.format(template, row.toArray()).stripTrailing()));
    if (rows.size() > MOST_ROWS) {
      outcome.say("  and %d more", rows.size() - MOST_ROWS);
    }
  }
}
