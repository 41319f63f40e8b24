package org.cmckit.core.statistics;

import static org.cmckit.core.internal.Text.format;

import java.util.ArrayList;
import java.util.List;
import org.cmckit.core.Warning;
import org.cmckit.core.spectral.Segmentation;
import org.cmckit.core.spectral.Window;

/** The conditions under which Bortel and Sovka's count holds. */
final class BortelConditions {
  private static final double FEWEST_DEGREES_OF_FREEDOM = 100;
  private static final double MOST_EXCESS = 1.1;
  private static final String REMEDY = " The limit is too low; use Welch's.";

  private BortelConditions() {}

  static List<Warning> check(Segmentation layout, double overlap) {
    List<Warning> warnings = new ArrayList<>();
    double needed = overlapNeeded(layout.window());
    double excess = layout.bortelSegments() / layout.effectiveSegments();
    if (overlap < needed) {
      warnings.add(
          new Warning(
              "bortel-overlap",
              format(
                  "Bortel's formula needs %.0f%% overlap with the %s window, but has %.0f%%.%s",
                  100 * needed, layout.window(), 100 * overlap, REMEDY)));
    } else if (excess > MOST_EXCESS) {
      warnings.add(
          new Warning(
              "bortel-short-trials",
              format(
                  "Bortel's formula assumes records many segments long, and here counts %.0f%%"
                      + " too many.%s",
                  100 * (excess - 1), REMEDY)));
    }
    if (2 * layout.bortelSegments() < FEWEST_DEGREES_OF_FREEDOM) {
      warnings.add(
          new Warning(
              "bortel-few-segments",
              format(
                  "Bortel's formula was tested from 100 degrees of freedom up, but has %.0f.%s",
                  Math.floor(2 * layout.bortelSegments()), REMEDY)));
    }
    return warnings;
  }

  // The paper gives Hann, Hamming, Blackman and Kaiser 10 and 20; the rest are cautious.
  private static double overlapNeeded(Window window) {
    String[] name = window.name().split(":", -1);
    return switch (name[0]) {
      case "hann", "hamming" -> 0.7;
      case "blackman" -> 0.8;
      case "kaiser" -> {
        double beta = Double.parseDouble(name[1]);
        yield beta > 20 ? 0.95 : beta > 10 || beta < 3 ? 0.9 : 0.8;
      }
      default -> 0.9;
    };
  }
}
