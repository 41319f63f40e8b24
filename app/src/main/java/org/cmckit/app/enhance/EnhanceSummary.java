package org.cmckit.app.enhance;

import java.util.Optional;
import org.cmckit.analysis.enhance.Claim;
import org.cmckit.analysis.enhance.EnhanceResult;
import org.cmckit.analysis.enhance.EnhancerScores;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.detect.DetectionView;
import org.cmckit.app.spatial.SpatialView;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Text;
import org.cmckit.enhancement.HeldOut;

/** An enhancement at a glance. */
final class EnhanceSummary {
  private EnhanceSummary() {}

  static void say(EnhanceResult result, Outcome outcome) {
    if (result.provenance().trialCount() == 1) {
      outcome.say("%s", howCut(result));
    }
    outcome.say("%s", DetectionView.verdict(result.detection()));
    String hertz = Text.significant(result.peak().frequencyHz(), 3);
    result
        .spatial()
        .ifPresentOrElse(
            spatial ->
                outcome.say(
                    "\nCoherence (MSC) at %s Hz. The original of the mix is the best single channel, %s, at %s Hz.",
                    Text.significant(spatial.model().probe().frequencyHz(), 3),
                    bestPair(result),
                    hertz),
            () ->
                outcome.say(
                    "\nCoherence (MSC). The raw peak is at %s Hz and %.3f s.",
                    hertz, result.peak().timeS()));
    int width = result.enhancers().stream().mapToInt(e -> e.name().length()).reduce(8, Math::max);
    boolean tested = result.test().isPresent();
    String row =
        "  %-" + width + "s  %8s  %6s  %8s  %6s    %8s  %8s" + (tested ? "    %8s  %8s" : "");
    outcome.say(
        "  %" + width + "s  %-36s  %s",
        "",
        "fitted trials (inflated by the fit)",
        tested
            ? "held-out trials       " + (result.testIsNew() ? "test file" : "test file (not new)")
            : "held-out trials");
    outcome.say(
        row,
        "enhancer",
        "original",
        "sparse",
        "enhanced",
        "chance",
        "original",
        "enhanced",
        "original",
        "enhanced");
    for (EnhancerScores one : result.enhancers()) {
      outcome.say(
          row,
          one.name(),
          msc(one.originalMsc()),
          msc(one.codedMsc()),
          msc(one.enhancedMsc()),
          msc(one.chance().mean()),
          msc(one.heldOut().map(HeldOut::original)),
          msc(one.heldOut().map(HeldOut::enhanced)),
          msc(one.originalTestMsc()),
          msc(one.testMsc()));
    }
    if (result.enhancers().stream().mapToDouble(EnhancerScores::originalMsc).distinct().count()
        > 1) {
      outcome.say(
          "  The originals differ: a one-channel enhancer's is the single highest point of any channel, which holds up worse.");
    }
    if (result.detection().coupled()) {
      result
          .spatial()
          .ifPresent(
              spatial -> {
                outcome.say("");
                SpatialView.say(spatial.model(), outcome);
              });
    }
    String claim = inWords(result.claim());
    outcome.keys().put("claim", claim);
    outcome.say("\n%s", claim);
  }

  static String howCut(EnhanceResult result) {
    Trials pieces = result.raw().eeg();
    return Text.format(
        "The recording was cut into %d consecutive pieces of %s s, which serve as trials.",
        pieces.trialCount(), Text.significant(pieces.durationS(), 4));
  }

  private static String bestPair(EnhanceResult result) {
    return result.raw().eeg().channelNames().get(0)
        + (result.provenance().emgChannels().size() > 1
            ? " with " + result.raw().emg().channelNames().get(0)
            : "");
  }

  static String inWords(Claim claim) {
    String size =
        "You may claim coupling, with a held-out coherence of " + msc(claim.heldOutOriginal());
    return switch (claim.kind()) {
      case NOTHING ->
          "You may not claim coupling: fitting raises the in-sample values even for unrelated signals.";
      case ARTEFACT -> "You may not claim coupling: an artefact may explain all of these values.";
      case COUPLING_BESIDE_ARTEFACT ->
          "You may claim coupling, but not its size: these values may include an artefact. See the warnings.";
      case COUPLING ->
          "You may claim coupling, but not its size: there is no held-out score, and fitting inflates the in-sample values.";
      case COUPLING_AND_SIZE -> size + " that no enhancer clearly raises.";
      case GAIN -> {
        EnhancerScores winner = claim.winner().orElseThrow();
        yield Text.format(
            "%s that %s raises to %s.",
            size, winner.name(), msc(winner.heldOut().map(HeldOut::enhanced)));
      }
    };
  }

  private static String msc(Optional<Double> value) {
    return msc(value.orElse(Double.NaN));
  }

  private static String msc(double value) {
    return Double.isFinite(value) ? Text.format("%.3f", value) : "-";
  }
}
