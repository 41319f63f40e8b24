package org.cmckit.app.enhance;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.detect.DetectionView;
import org.cmckit.core.Warning;
import org.cmckit.core.internal.Text;

/** An enhancement at a glance. It reads the result's keys, so the two cannot disagree. */
final class EnhanceSummary {
  private EnhanceSummary() {}

  static boolean isEvoked(List<Warning> warnings) {
    return warnings.stream().anyMatch(warning -> warning.code().equals("evoked-response"));
  }

  static void say(EnhanceResult result, Outcome outcome) {
    JsonNode enhancers = outcome.keys().path("enhancers");
    outcome.say("%s", DetectionView.verdict(result.detection()));
    outcome.say(
        "\nCoherence (MSC). The raw peak is at %s Hz and %.3f s.",
        Text.significant(result.peak().frequencyHz(), 3), result.peak().timeS());
    int width = result.enhancers().stream().mapToInt(e -> e.name().length()).reduce(8, Math::max);
    boolean tested = result.test().isPresent();
    String row =
        "  %-" + width + "s  %8s  %6s  %8s  %6s    %8s  %8s" + (tested ? "    %8s  %8s" : "");
    outcome.say(
        "  %" + width + "s  %-34s    %s",
        "",
        "in-sample: no evidence of coupling",
        tested ? "held-out trials       test file" : "held-out trials");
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
    for (Map.Entry<String, JsonNode> entry : enhancers.properties()) {
      JsonNode one = entry.getValue();
      outcome.say(
          row,
          entry.getKey(),
          msc(one.at("/original")),
          msc(one.at("/sparse")),
          msc(one.at("/enhanced")),
          msc(one.at("/chance/mean")),
          msc(one.at("/heldOut/original")),
          msc(one.at("/heldOut/enhanced")),
          msc(one.at("/test/original")),
          msc(one.at("/test/enhanced")));
    }
    String claim = claim(result.detection().coupled(), isEvoked(outcome.warnings()), enhancers);
    outcome.keys().put("claim", claim);
    outcome.say("\n%s", claim);
  }

  private static String claim(boolean coupled, boolean evoked, JsonNode enhancers) {
    if (!coupled) {
      return "You may not claim coupling: fitting raises the in-sample values even for unrelated"
          + " signals.";
    }
    if (evoked) {
      return "You may claim that both signals follow the trial's onset; run with --remove-evoked"
          + " before claiming more.";
    }
    List<Map.Entry<String, JsonNode>> validated =
        enhancers.properties().stream().filter(e -> e.getValue().hasNonNull("heldOut")).toList();
    if (validated.isEmpty()) {
      return "You may claim coupling, but not its size: there is no held-out score, and fitting"
          + " inflates the in-sample values.";
    }
    String raw = msc(validated.get(0).getValue().at("/heldOut/original"));
    Optional<Map.Entry<String, JsonNode>> winner =
        validated.stream()
            .filter(e -> e.getValue().at("/heldOut/gainInterval/0").asDouble() > 0)
            .max(Comparator.comparingDouble(e -> e.getValue().at("/heldOut/enhanced").asDouble()));
    return winner
        .map(
            e ->
                Text.format(
                    "You may claim coupling, with a held-out coherence of %s that %s raises to %s.",
                    raw, e.getKey(), msc(e.getValue().at("/heldOut/enhanced"))))
        .orElse(
            "You may claim coupling, with a held-out coherence of "
                + raw
                + " that no enhancer clearly raises.");
  }

  private static String msc(JsonNode value) {
    return value.isNumber() && Double.isFinite(value.asDouble())
        ? Text.format("%.3f", value.asDouble())
        : "-";
  }
}
