package org.cmckit.app.compare;

import java.util.List;
import java.util.stream.Collectors;
import org.cmckit.analysis.Assessment;
import org.cmckit.analysis.compare.CompareResult;
import org.cmckit.analysis.compare.Condition;
import org.cmckit.analysis.compare.DifferenceCluster;
import org.cmckit.analysis.compare.MscDifference;
import org.cmckit.app.coherence.SpectralOptions;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.detect.VerdictView;
import org.cmckit.app.report.Keys;
import org.cmckit.core.Range;
import org.cmckit.core.internal.Text;

/** A comparison in words, for the summary and the report. */
final class CompareWords {
  static final String READING =
      "A cluster shows roughly where the conditions differ. Its edges are not tested, nor is any one frequency or channel in it.";

  private static final int CHANNELS_NAMED = 5;

  private final CompareResult result;
  private final String nameOfA;
  private final String nameOfB;

  CompareWords(CompareResult result, String nameOfA, String nameOfB) {
    this.result = result;
    this.nameOfA = nameOfA;
    this.nameOfB = nameOfB;
  }

  String name(Condition condition) {
    return condition == Condition.A ? nameOfA : nameOfB;
  }

  /** Such as "A (grip)". */
  String label(Condition condition) {
    return condition + " (" + name(condition) + ")";
  }

  void say(Outcome outcome) {
    MscDifference size = result.strongest().inBand();
    outcome.say("\n%s\n", answer());
    outcome.say("Mean coherence in %s, corrected for bias%s:", band(), at());
    int width = Math.max(label(Condition.A).length(), label(Condition.B).length()) + 4;
    String row = "  %-" + width + "s %6s";
    outcome.say(row, label(Condition.A), Keys.fixed(size.a(), 3));
    outcome.say(row, label(Condition.B), Keys.fixed(size.b(), 3));
    outcome.say(row + "  (%s)", "A minus B", Keys.fixed(size.value(), 3), interval());
    outcome.say("\nPermuted: %s.", units());
    if (result.differ()) {
      outcome.say("%s", READING);
    }
  }

  String answer() {
    String p = "p = " + p(result.p());
    Assessment grounds = result.assessment();
    String without =
        Text.format(
            "without %s (p = %s)",
            VerdictView.causes(grounds), p(grounds.pWithoutArtefacts().orElse(Double.NaN)));
    return switch (result.conclusion()) {
      case NOT_DIFFERENT ->
          Text.format(
              "No difference was found in %s (%s). That does not show that the conditions are equal: see the interval.",
              band(), p);
      case SUSPECT ->
          Text.format(
              "Suspect: coherence differs (%s), but not %s. %s",
              p, without, VerdictView.remedies(grounds));
      case DIFFERENT ->
          Text.format(
              "Coherence differs (%s)%s. It is larger %s.",
              p,
              grounds.artefacts().isEmpty() ? "" : ", and still does " + without,
              beyondChance().stream()
                  .map(DifferenceCluster::larger)
                  .distinct()
                  .map(this::whereLarger)
                  .collect(Collectors.joining(", and ")));
    };
  }

  List<DifferenceCluster> beyondChance() {
    return result.clusters().stream().filter(c -> c.p() <= result.settings().alpha()).toList();
  }

  String band() {
    return Keys.hertz(result.settings().band());
  }

  String interval() {
    MscDifference size = result.strongest().inBand();
    return SpectralOptions.percent(result.settings().level())
        + " interval "
        + Keys.interval(size.lower(), size.upper(), 3);
  }

  /** Which channel the sizes are of, if there was a choice. */
  String at() {
    if (result.mix().isPresent()) {
      return ", in the mix of " + result.mix().get().channels().size() + " channels";
    }
    return result.channels().size() == 1
        ? ""
        : ", at " + result.strongest().name() + " (picked for its difference, which overstates it)";
  }

  /** What was permuted. */
  String units() {
    String both = units(Condition.A) + " of A and " + units(Condition.B) + " of B";
    return result.pairs() == 0
        ? both
        : both + ", paired within the " + result.pairs() + " trials that they share";
  }

  static String p(double value) {
    return Text.significant(value, 2);
  }

  static String hertz(DifferenceCluster cluster) {
    Range band = cluster.bandHz();
    return band.width() > 0 ? Keys.hertz(band) : Text.significant(band.low(), 4) + " Hz";
  }

  static String channels(DifferenceCluster cluster) {
    List<String> all = cluster.channels();
    return all.size() <= CHANNELS_NAMED
        ? String.join(", ", all)
        : Text.format(
            "%s and %d more",
            String.join(", ", all.subList(0, CHANNELS_NAMED)), all.size() - CHANNELS_NAMED);
  }

  private String units(Condition condition) {
    int units = result.units(condition);
    return units
        + (units == result.provenance(condition).trialCount() ? " trials" : " disjoint blocks");
  }

  private String whereLarger(Condition condition) {
    return beyondChance().stream()
        .filter(cluster -> cluster.larger() == condition)
        .map(
            cluster ->
                hertz(cluster) + (result.channels().size() > 1 ? " at " + channels(cluster) : ""))
        .collect(Collectors.joining(" and ", "in " + label(condition) + " around ", ""));
  }
}
