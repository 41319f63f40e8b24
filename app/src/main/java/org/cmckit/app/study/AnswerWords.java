package org.cmckit.app.study;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cmckit.analysis.group.ContrastResult;
import org.cmckit.analysis.group.CoupledShare;
import org.cmckit.analysis.group.Difference;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.study.Answers.Compared;
import org.cmckit.app.study.Answers.Pooled;
import org.cmckit.core.Range;
import org.cmckit.core.internal.Text;

/** The answers across subjects in words, for the terminal and the report. */
final class AnswerWords {
  static final List<String> CONTRAST_COLUMNS =
      List.of("Contrast", "Subjects", "Difference", "95% interval", "g", "p", "q", "Clusters");
  static final List<String> POOLED_COLUMNS =
      List.of(
          "Subjects", "Coupled", "95% interval", "Mean MSC", "Pooled peak", "Its p", "Equal: p");

  private static final int MOST_SENTENCES = 4;

  private AnswerWords() {}

  static void say(Answers answers, Outcome outcome) {
    headline(answers).ifPresent(words -> outcome.say("\n%s", words));
    StudyWords.say(
        outcome, CONTRAST_COLUMNS, strongestFirst(answers).stream().map(AnswerWords::row).toList());
    StudyWords.say(
        outcome, POOLED_COLUMNS, answers.cells().stream().map(AnswerWords::row).toList());
  }

  /** Empty if no contrast could be tested. */
  static Optional<String> headline(Answers answers) {
    List<Compared> tested = strongestFirst(answers).stream().filter(Compared::isTested).toList();
    if (tested.size() <= MOST_SENTENCES) {
      return Optional.of(
              tested.stream().map(AnswerWords::sentence).collect(Collectors.joining("\n")))
          .filter(words -> !words.isEmpty());
    }
    long differing = tested.stream().filter(Compared::differs).count();
    return Optional.of(
        Text.format(
            "Coherence differs in %d of %d comparisons.%s",
            differing,
            tested.size(),
            differing > 0 ? " The clearest:\n" + sentence(tested.get(0)) : ""));
  }

  /** A few keep the study file's order. */
  static List<Compared> strongestFirst(Answers answers) {
    return answers.contrasts().size() <= MOST_SENTENCES
        ? answers.contrasts()
        : answers.contrasts().stream()
            .sorted(
                Comparator.comparing((Compared c) -> !c.differs())
                    .thenComparingDouble(c -> c.result().difference().p()))
            .toList();
  }

  static String sentence(Compared compared) {
    ContrastResult result = compared.result();
    Contrast contrast = compared.contrast();
    String band = hertz(compared.place().band());
    String q = "q = " + StudyWords.p(result.q());
    if (!compared.isTested()) {
      return compared.title() + ": there is nothing to test.";
    }
    if (!result.differs()) {
      return compared.differs()
          ? Text.format(
              "%s: the spectra differ around %s, though the mean over %s does not (%s).",
              compared.title(), clusters(compared), band, q)
          : Text.format("%s: no difference was found at %s (%s).", compared.title(), band, q);
    }
    int larger = result.difference().mean() > 0 ? 0 : 1;
    double[] means = {result.first().bandMean(), result.second().bandMean()};
    return Text.format(
        "%s: %s %s exceeds that in %s at %s (%s against %s, %s).",
        compared.title(),
        contrast.kind() == Contrast.Kind.INTERACTION ? change(contrast) + " in" : "coherence in",
        contrast.sides().get(larger),
        contrast.sides().get(1 - larger),
        band,
        StudyWords.msc(means[larger]),
        StudyWords.msc(means[1 - larger]),
        q);
  }

  /** Such as "post minus pre". */
  static String change(Contrast contrast) {
    return String.join(" minus ", contrast.conditions());
  }

  /** The significant ones; empty if there are none. */
  static String clusters(Compared compared) {
    return compared.result().significantClusters().stream()
        .map(
            cluster ->
                Text.format(
                    "%s (%s higher, p = %s)",
                    hertz(cluster.bandHz()),
                    compared.contrast().sides().get(cluster.firstIsLarger() ? 0 : 1),
                    StudyWords.p(cluster.p())))
        .collect(Collectors.joining("; "));
  }

  static List<String> row(Compared compared) {
    ContrastResult result = compared.result();
    Difference difference = result.difference();
    return List.of(
        compared.title(),
        result.first().subjects().size()
            + (compared.contrast().kind() == Contrast.Kind.PAIRED
                ? ""
                : " + " + result.second().subjects().size()),
        StudyWords.msc(difference.mean()),
        Double.isNaN(difference.low())
            ? "-"
            : StudyWords.msc(difference.low()) + " to " + StudyWords.msc(difference.high()),
        Double.isNaN(difference.g()) ? "-" : Text.format("%.2f", difference.g()),
        StudyWords.p(difference.p()),
        StudyWords.p(result.q()),
        result.significantClusters().isEmpty()
            ? "-"
            : result.significantClusters().stream()
                .map(c -> hertz(c.bandHz()))
                .collect(Collectors.joining(", ")));
  }

  static List<String> row(Pooled cell) {
    CoupledShare share = cell.share();
    Optional<Answers.Pool> pool = cell.pool();
    boolean judged = share.subjects() > 0;
    return List.of(
        cell.title(),
        judged ? share.coupled().size() + " of " + share.subjects() : "-",
        judged ? Text.format("%.0f-%.0f%%", 100 * share.low(), 100 * share.high()) : "-",
        StudyWords.msc(pool.map(Answers.Pool::meanMsc).orElse(Double.NaN)),
        pool.map(Answers.Pool::coherence)
            .map(
                p ->
                    StudyWords.msc(p.peakMsc())
                        + " at "
                        + Text.significant(p.peakFrequencyHz(), 3)
                        + " Hz")
            .orElse("-"),
        StudyWords.p(pool.map(p -> p.coherence().p()).orElse(Double.NaN)),
        StudyWords.p(pool.map(Answers.Pool::equalP).orElse(Double.NaN)));
  }

  static String hertz(Range band) {
    String low = Text.significant(band.low(), 3);
    return (band.width() == 0 ? low : low + "-" + Text.significant(band.high(), 3)) + " Hz";
  }
}
