package org.cmckit.analysis;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.cmckit.core.Warning;
import org.cmckit.core.artefacts.Artefact;
import org.cmckit.core.artefacts.Exclusions;
import org.cmckit.core.internal.Text;
import org.cmckit.core.internal.diagnostics.ArtefactWords;

/** Says of each artefact what it is, what the test without it gave, and how to be rid of it. */
final class ArtefactWarnings {
  private final boolean ofDifference;
  private final Map<Artefact, Set<Integer>> seenIn = new EnumMap<>(Artefact.class);

  /** For the coupling in one condition, or the difference between two. */
  ArtefactWarnings(int conditions) {
    ofDifference = conditions > 1;
  }

  void seen(Artefact artefact, int condition) {
    seenIn.computeIfAbsent(artefact, unused -> new TreeSet<>()).add(condition);
  }

  List<Warning> of(Exclusions excluded, boolean survived, double p) {
    String outcome = Text.format(outcome(survived), Text.significant(p, 2));
    return excluded.artefacts().stream()
        .map(
            artefact ->
                new Warning(
                    artefact.code(),
                    where(seenIn.getOrDefault(artefact, Set.of()))
                        + String.join(" ", cause(artefact, excluded), outcome, remedy(artefact))))
        .toList();
  }

  /** A warning about one condition's signals. */
  Warning in(int condition, Warning warning) {
    return new Warning(warning.code(), where(Set.of(condition)) + warning.message());
  }

  private String where(Set<Integer> conditions) {
    if (!ofDifference) {
      return "";
    }
    return conditions.size() > 1
        ? "In both conditions: "
        : "In condition " + (conditions.contains(0) ? "A" : "B") + ": ";
  }

  private String outcome(boolean survived) {
    if (ofDifference) {
      return survived
          ? "The difference holds without it (p = %s)."
          : "Without it there is no evidence of that difference (p = %s).";
    }
    return survived
        ? "The evidence holds without it (p = %s)."
        : "Without it there is no evidence of coupling (p = %s).";
  }

  private static String cause(Artefact artefact, Exclusions excluded) {
    return switch (artefact) {
      case HUM ->
          "There is mains hum at "
              + excluded.linesHz().stream().map(Text::number).collect(Collectors.joining(", "))
              + " Hz, which lies in the band or can leak into it.";
      case EVOKED_RESPONSE -> "Both channels have a response that is locked to the trial's onset.";
      case CROSS_TALK ->
          "The channels are coherent with no lag, as by cross-talk or a shared reference.";
      case HEARTBEAT ->
          Text.format(
              "The signals hold a heartbeat, at %.0f a minute.",
              excluded.repeats().stream()
                  .flatMapToDouble(one -> one.beatsPerMinute().stream())
                  .findFirst()
                  .orElseThrow());
      case REPEATED_WAVEFORM ->
          Text.format(
              "The signals hold a waveform that comes about %d times, as a stimulus, a step or a tug on the cables does.",
              excluded.only(artefact::equals).repeats().stream()
                  .mapToInt(one -> one.sureTimesS().size())
                  .sum());
      case NARROW_LINE ->
          "Both channels hold " + ArtefactWords.of(artefact, excluded) + ", as from a stimulator.";
      case BROADBAND_CROSS_TALK ->
          "The channels are coherent far above the band too, as when one signal reaches both through different amplifiers.";
    };
  }

  private static String remedy(Artefact artefact) {
    return switch (artefact) {
      case HUM -> "Use a notch filter, and a band that keeps clear of the line.";
      case EVOKED_RESPONSE -> "Use Evoked.remove to analyse what is left.";
      case CROSS_TALK, BROADBAND_CROSS_TALK ->
          "Check the electrodes, or use bipolar or Laplacian channels.";
      case HEARTBEAT -> "Use Cleaning.withHeartbeatRemoved to take it out beforehand.";
      case REPEATED_WAVEFORM ->
          "Analyse the times between, or use Screening.without(REPEATED_WAVEFORM) if it is what you study.";
      case NARROW_LINE ->
          "Use a band that keeps clear of it, or Screening.without(NARROW_LINE) if it is what you study.";
    };
  }
}
