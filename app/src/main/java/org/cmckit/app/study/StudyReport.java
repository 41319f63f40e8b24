package org.cmckit.app.study;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cmckit.analysis.group.GainComparison;
import org.cmckit.analysis.group.PairedTest;
import org.cmckit.analysis.group.Score;
import org.cmckit.analysis.group.SubjectScores;
import org.cmckit.app.report.Axis;
import org.cmckit.app.report.Methods;
import org.cmckit.app.report.Plot;
import org.cmckit.app.report.Report;
import org.cmckit.app.report.Report.Tone;
import org.cmckit.app.report.Section;
import org.cmckit.app.report.TextTable;
import org.cmckit.app.study.Findings.Tested;
import org.cmckit.core.internal.Text;

/** A study's report.html. However large the study, the page stays short; the CSV files have all. */
final class StudyReport {
  private static final int MOST_METHODS = 12;
  private static final int MOST_ROWS = 60;

  private final Findings findings;
  private final Answers answers;
  private final Report report;

  private StudyReport(Findings findings, Answers answers) {
    this.answers = answers;
    this.findings = findings;
    report = new Report("Study", StudyWords.size(findings.plan()));
  }

  static Report of(Findings findings, Answers answers) {
    StudyReport page = new StudyReport(findings, answers);
    page.top();
    ContrastSections.add(answers, page.report);
    PooledSections.add(answers, page.report);
    page.failures();
    if (!findings.tests().isEmpty()) {
      page.tests();
      page.subjects();
    }
    page.coupling();
    page.methods();
    return page.report;
  }

  /** The first rows of a list. */
  static <T> TextTable table(List<String> columns, List<T> items, Function<T, List<String>> row) {
    String cut = Text.format("The first %d of %d", MOST_ROWS, items.size());
    TextTable table =
        new TextTable(items.size() > MOST_ROWS ? cut : "", columns.toArray(String[]::new));
    items.stream().limit(MOST_ROWS).forEach(item -> table.row(row.apply(item).toArray()));
    return table;
  }

  private void top() {
    Tally tally = findings.tally();
    List<Tested> testable =
        findings.overall().stream()
            .filter(test -> Double.isFinite(test.result().pairedQ()))
            .toList();
    long gaining = testable.stream().filter(test -> test.result().gains()).count();
    String progress =
        Text.format("%d of %s are done.", tally.done(), Tally.count(tally.total(), "job"));
    if (testable.isEmpty()) {
      report.verdict(Tone.NEUTRAL, progress);
    } else {
      long losing = testable.stream().filter(test -> test.result().loses()).count();
      report.verdict(
          gaining > 0 ? Tone.FOUND : Tone.NOT_FOUND,
          Text.format(
              "Across subjects, %d of %s a held-out gain%s, at a false discovery rate of %s.%s",
              gaining,
              Tally.count(testable.size(), "method") + (gaining == 1 ? " shows" : " show"),
              losing > 0 ? " and " + losing + " a loss" : "",
              Text.number(findings.plan().alpha()),
              tally.done() < tally.total() ? " Only " + progress : ""));
    }
    AnswerWords.headline(answers)
        .ifPresent(
            words ->
                report.verdict(
                    Tone.of(answers.contrasts().stream().anyMatch(Answers.Compared::differs)),
                    words + (tally.done() < tally.total() ? " Only " + progress : "")));
    report.figure(
        "Subjects", "" + findings.plan().subjects(), "the units of every test across them");
    report.figure(
        "Jobs done",
        "" + tally.done(),
        tally.failed() + " failed, " + tally.pending() + " yet to run");
  }

  private void failures() {
    if (findings.tally().failed() > 0) {
      TextTable table = new TextTable("", "First job", "Jobs", "Cause");
      findings.tally().failures().forEach(f -> table.row(f.first(), f.jobs(), f.error()));
      report.section("Failed jobs").caution("These are in no table or test.").add(table);
    }
  }

  private void tests() {
    Section section =
        report.section("Is the enhancers' gain real?").caution("%s", StudyWords.WHICH_TEST);
    section.text(
        "A subject counts once, by the mean of that subject's jobs. A q value is a p value with the false discovery rate controlled over all %s in tests.csv. The paired test needs two subjects, and an enhancer that has held-out scores.",
        Tally.count(findings.tests().size(), "comparison"));
    List<Tested> overall = findings.overall();
    section.add(table("Over all conditions and pairs", overall));
    if (overall.stream().anyMatch(test -> test.comparison().paired().subjects() > 0)) {
      section.add(gains(overall.stream().limit(MOST_METHODS).toList()));
    }
    List<Tested> cells =
        findings.tests().stream().filter(test -> test.scope().cell().isPresent()).toList();
    if (!cells.isEmpty()) {
      section.add(table("By condition and pair", cells));
    }
  }

  private static TextTable table(String title, List<Tested> tests) {
    boolean cut = tests.size() > MOST_ROWS;
    TextTable table =
        new TextTable(
            cut
                ? Text.format(
                    "%s: the %d of %d with the least paired p", title, MOST_ROWS, tests.size())
                : title,
            "Method",
            "Subjects",
            "Held-out gain",
            "95% interval",
            "Paired p",
            "Paired q",
            "ANOVA p",
            "ANOVA q");
    Comparator<Tested> byP = Comparator.comparingDouble(test -> test.comparison().paired().p());
    for (Tested test : cut ? tests.stream().sorted(byP).limit(MOST_ROWS).toList() : tests) {
      GainComparison comparison = test.comparison();
      PairedTest paired = comparison.paired();
      table.row(
          test.scope().name(),
          paired.subjects() == 0 || paired.subjects() == comparison.subjects()
              ? "" + comparison.subjects()
              : comparison.subjects() + " (" + paired.subjects() + " paired)",
          StudyWords.msc(paired.mean()),
          Double.isFinite(paired.low())
              ? StudyWords.msc(paired.low()) + " to " + StudyWords.msc(paired.high())
              : "-",
          StudyWords.p(paired.p()),
          StudyWords.p(test.result().pairedQ()),
          StudyWords.p(comparison.anova().p()),
          StudyWords.p(test.result().anovaQ()));
    }
    return table;
  }

  private Plot gains(List<Tested> tests) {
    List<GainComparison> all = tests.stream().map(Tested::comparison).toList();
    double[] places = IntStream.range(0, all.size()).asDoubleStream().toArray();
    return new Plot(
            "The gain in sample and held out",
            Axis.categories("", tests.stream().map(test -> test.scope().name()).toList()),
            Axis.of("Gain in MSC"))
        .points(
            "In sample", places, values(all, c -> c.mean(Score.ENHANCED) - c.mean(Score.ORIGINAL)))
        .grey()
        .points("Held out", places, values(all, c -> c.paired().mean()))
        .interval(values(all, c -> c.paired().low()), values(all, c -> c.paired().high()))
        .level("no gain", 0)
        .wide()
        .caption(
            "Means over subjects, for %d of %d methods. The whiskers are the 95%% interval of the held-out gain.",
            all.size(), findings.overall().size());
  }

  /** A table for each condition and pair if they are few, and otherwise one for each method. */
  private void subjects() {
    List<Tested> kept =
        findings.tests().stream().filter(c -> findings.subjects().containsKey(c.scope())).toList();
    boolean byCell = kept.stream().anyMatch(c -> c.scope().cell().isPresent());
    Section section =
        report
            .section("Coherence by subject")
            .text(
                "MSC at the peak, as the mean of each subject's %s. Chance is what the enhancer makes of the same signals with their coupling destroyed. subjects.csv has these tables for every method, condition and pair.",
                byCell ? "runs" : "jobs over all conditions and pairs");
    kept.stream()
        .filter(c -> c.scope().cell().isPresent() == byCell)
        .limit(byCell ? Long.MAX_VALUE : MOST_METHODS)
        .forEach(c -> section.add(subjects(c)));
  }

  private TextTable subjects(Tested test) {
    Map<String, SubjectScores> subjects = findings.subjects().getOrDefault(test.scope(), Map.of());
    TextTable table =
        new TextTable(
            test.scope().name(),
            "Subject",
            "Original",
            "Before selection",
            "Enhanced",
            "Increase",
            "Chance mean",
            "Chance 95%",
            "Held-out original",
            "Held-out enhanced",
            "Held-out increase");
    subjects.forEach((subject, scores) -> row(table, subject, scores::mean));
    row(table, "Mean", test.comparison()::mean);
    return table;
  }

  private static void row(TextTable table, String name, ToDoubleFunction<Score> score) {
    Function<Score, String> msc = which -> StudyWords.msc(score.applyAsDouble(which));
    table.row(
        name,
        msc.apply(Score.ORIGINAL),
        msc.apply(Score.SPARSE),
        msc.apply(Score.ENHANCED),
        percent(score.applyAsDouble(Score.ORIGINAL), score.applyAsDouble(Score.ENHANCED)),
        msc.apply(Score.CHANCE_MEAN),
        msc.apply(Score.CHANCE_Q95),
        msc.apply(Score.HELD_OUT_ORIGINAL),
        msc.apply(Score.HELD_OUT_ENHANCED),
        percent(
            score.applyAsDouble(Score.HELD_OUT_ORIGINAL),
            score.applyAsDouble(Score.HELD_OUT_ENHANCED)));
  }

  private static String percent(double from, double to) {
    double increase = SubjectScores.increasePercent(from, to);
    return Double.isFinite(increase) ? Text.format("%+.0f%%", increase) : "-";
  }

  private void coupling() {
    Section section = report.section("Which jobs are coupled?");
    if (!findings.detections().isEmpty()) {
      TextTable table =
          new TextTable("", "Method", "Jobs tested", "Coupled by p", "Coupled by q", "Suspect");
      findings.detections().stream()
          .limit(MOST_ROWS)
          .forEach(d -> table.row(d.method(), d.jobs(), d.byP(), d.byQ(), d.suspect()));
      section
          .text(
              "The test is on the signals before any enhancement, at a level of %s. By p, that share of uncoupled jobs passes by chance; q controls the false discovery rate over all the jobs. Suspect jobs pass by p, but not without an artefact, and must not be counted as coupled.",
              Text.number(findings.plan().alpha()))
          .add(table);
    }
    section.text("summary.csv has every job's verdict, peak or delay, and its folder.");
  }

  private void methods() {
    Methods methods = AnswerMethods.of(answers);
    if (!findings.tests().isEmpty()) {
      methods.say(
          "Coherence was averaged within each subject. Held-out coherence before and after enhancement was compared across subjects by a two-sided paired t test. In-sample values were compared by a one-way analysis of variance, for comparison with published work only.");
    }
    if (!findings.tests().isEmpty()
        || !findings.detections().isEmpty()
        || !answers.contrasts().isEmpty()) {
      methods.say(
          "The false discovery rate was controlled at %s by the Benjamini-Hochberg procedure, over all of the study's tests of each kind.",
          Text.number(findings.plan().alpha()));
    }
    report.methods(methods);
  }

  private static double[] values(
      Collection<GainComparison> all, ToDoubleFunction<GainComparison> value) {
    return all.stream().mapToDouble(value).toArray();
  }
}
