package org.cmckit.app.detect;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Collectors;
import org.cmckit.analysis.Assessment;
import org.cmckit.analysis.Verdict;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.report.Methods;
import org.cmckit.app.report.Report;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.core.internal.Text;

/** A verdict as keys and words, the same for every analysis. */
public final class VerdictView {
  private VerdictView() {}

  /** Adds the keys {@code verdict} and {@code artefacts}. */
  public static void record(Assessment assessment, Outcome outcome) {
    outcome.keys().put("verdict", ValueTypes.name(assessment.verdict()));
    recordArtefacts(assessment, outcome);
  }

  /** Adds the key {@code artefacts} alone. */
  public static void recordArtefacts(Assessment assessment, Outcome outcome) {
    ObjectNode keys = outcome.keys().putObject("artefacts");
    ArrayNode found = keys.putArray("found");
    assessment.artefacts().forEach(artefact -> found.add(artefact.code()));
    ArrayNode lines = keys.putArray("linesHz");
    assessment.exclusions().linesHz().forEach(lines::add);
    keys.put("pWithout", assessment.pWithoutArtefacts().orElse(Double.NaN));
  }

  /**
   * The verdict in a sentence or two.
   *
   * @param p the first test's, in words
   * @param where a sentence on where its evidence lies, or nothing
   */
  public static String inWords(Assessment assessment, String p, String where) {
    return switch (assessment.verdict()) {
      case NOT_COUPLED -> "Not coupled (" + p + "): no evidence of coupling was found.";
      case SUSPECT ->
          Text.format(
              "Suspect: the signals are coherent (%s), but not without %s (p = %s). %s",
              p, causes(assessment), pWithout(assessment), remedies(assessment));
      case COUPLED ->
          (assessment.artefacts().isEmpty()
                  ? Text.format("Coupled (%s). %s", p, where)
                  : Text.format(
                      "Coupled (%s), and still so without %s (p = %s). %s",
                      p, causes(assessment), pWithout(assessment), where))
              .strip();
    };
  }

  /** How a report colours it. */
  public static Report.Tone tone(Assessment assessment) {
    return assessment.verdict() == Verdict.SUSPECT
        ? Report.Tone.SUSPECT
        : Report.Tone.of(assessment.verdict() == Verdict.COUPLED);
  }

  /** Adds the checks, and any second test, to a methods paragraph. */
  public static void describe(Assessment assessment, Methods methods) {
    if (assessment.verdict() == Verdict.NOT_COUPLED) {
      return;
    }
    methods.say(
        "The evidence was examined for mains hum, a trial-locked response and zero-lag cross-talk%s.",
        assessment.artefacts().isEmpty()
            ? ", and showed no sign of them"
            : Text.format(
                ", and the test was repeated without %s (p = %s)",
                causes(assessment), pWithout(assessment)));
  }

  /** The artefacts that were found, such as "mains hum at 50 Hz". */
  public static String causes(Assessment assessment) {
    return assessment.artefacts().stream()
        .map(
            artefact ->
                switch (artefact) {
                  case HUM ->
                      "mains hum at "
                          + assessment.exclusions().linesHz().stream()
                              .map(Text::number)
                              .collect(Collectors.joining(", "))
                          + " Hz";
                  case EVOKED_RESPONSE -> "the trial-locked response";
                  case CROSS_TALK -> "zero-lag cross-talk";
                })
        .collect(Collectors.joining(" and "));
  }

  /** What to do about them. */
  public static String remedies(Assessment assessment) {
    return assessment.artefacts().stream()
        .map(
            artefact ->
                switch (artefact) {
                  case HUM -> "Use --notch, and a --band clear of the line.";
                  case EVOKED_RESPONSE -> "Use --remove-evoked.";
                  case CROSS_TALK -> "Check the electrodes, or use --bipolar or --laplacian.";
                })
        .collect(Collectors.joining(" "));
  }

  private static String pWithout(Assessment assessment) {
    return Text.significant(assessment.pWithoutArtefacts().orElseThrow(), 2);
  }
}
