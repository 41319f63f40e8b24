package org.cmckit.app.input;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cmckit.analysis.check.RecordingCheck;
import org.cmckit.analysis.preparation.Rejection;
import org.cmckit.app.settings.Settings;
import org.cmckit.core.Cutting;
import org.cmckit.core.Range;
import org.cmckit.core.internal.checks.Checks;

/** Reads {@link InputOptions#CUTTING}. */
public final class TrialOptions {
  private static final Pattern NUMBERS = Pattern.compile("(\\d{1,6})(?:\\s*[-:]\\s*(\\d{1,6}))?");
  private static final Pattern LIMIT =
      Pattern.compile("(?:(.+)=)?\\s*(\\d*\\.?\\d+(?:[eE][-+]?\\d+)?)\\s*(\\p{L}[\\p{L}/]*|)");

  private TrialOptions() {}

  /** How trials are made. */
  public static Cutting cutting(Settings settings) {
    Cutting cutting = Cutting.withDefaults().withDroppedTrials(numbers(settings));
    cutting = settings.find(InputOptions.EVENT).map(cutting::withEvents).orElse(cutting);
    cutting = settings.find(InputOptions.EPOCH).map(cutting::withEpoch).orElse(cutting);
    cutting =
        settings.find(InputOptions.TRIAL_LENGTH).map(cutting::withTrialLengthS).orElse(cutting);
    cutting = settings.find(InputOptions.TIME).map(cutting::withTimeRanges).orElse(cutting);
    if (settings.knows(InputOptions.UNTIL.key())) {
      cutting = withOwnLengths(cutting, settings);
    }
    // Pieces that are cut unasked must still hold one of the analysis's segments.
    double segmentS = settings.recorded().path("segment").asDouble();
    if (segmentS > 0) {
      cutting =
          cutting.withFallbackLengthS(
              segmentS * Math.max(1, Math.floor(Cutting.DEFAULT_FALLBACK_LENGTH_S / segmentS)));
    }
    // A test's default segment gives way to shorter trials.
    boolean byDefault =
        settings.options().stream()
            .anyMatch(
                option ->
                    option.key().equals("segment")
                        && option
                            .defaultValue()
                            .filter(Double.valueOf(segmentS)::equals)
                            .isPresent());
    return segmentS > 0 && !byDefault
        ? cutting.withSegmentS(segmentS + Math.abs(settings.recorded().path("align").asDouble()))
        : cutting;
  }

  private static Cutting withOwnLengths(Cutting cutting, Settings settings) {
    if (settings.isGiven(InputOptions.CYCLE) && settings.isGiven(InputOptions.EVENT)) {
      throw Checks.invalid("--cycle names its own event. Leave out --event.");
    }
    if (settings.isGiven(InputOptions.CYCLE_PART) && !settings.isGiven(InputOptions.CYCLE)) {
      throw Checks.invalid("--cycle-part needs --cycle LABEL, the event that begins each cycle.");
    }
    if (settings.isGiven(InputOptions.UNTIL) && !settings.isGiven(InputOptions.EVENT)) {
      throw Checks.invalid("--until needs --event LABEL, the event that begins each trial.");
    }
    Cutting ended = settings.find(InputOptions.UNTIL).map(cutting::withUntil).orElse(cutting);
    return settings
        .find(InputOptions.CYCLE)
        .map(
            labels ->
                ended
                    .withEvents(labels)
                    .withCycles(settings.find(InputOptions.CYCLE_PART).orElse(new Range(0, 100))))
        .orElse(ended);
  }

  /** The amplitude limits. */
  public static Rejection rejection(Settings settings) {
    Rejection rejection = Rejection.none();
    for (String item : settings.find(InputOptions.REJECT).orElse(List.of())) {
      Matcher limit = limit(item);
      double value = Double.parseDouble(limit.group(2));
      rejection =
          limit.group(1) == null
              ? rejection.withLimitIn(value, limit.group(3))
              : rejection.withLimitIn(limit.group(1).strip(), value, limit.group(3));
    }
    return rejection;
  }

  static void check(Settings settings) {
    cutting(settings);
    rejection(settings);
  }

  private static Matcher limit(String item) {
    Matcher limit = LIMIT.matcher(item);
    if (!limit.matches()) {
      throw Checks.invalid(
          "'%s' is not an amplitude limit. Write a number with a unit or in the channel's own, as in --reject 150uV or --reject VEOG=100.",
          item);
    }
    return limit;
  }

  private static Set<Integer> numbers(Settings settings) {
    Set<Integer> numbers = new HashSet<>();
    for (String item : settings.find(InputOptions.DROP).orElse(List.of())) {
      Matcher span = NUMBERS.matcher(item);
      int first = span.matches() ? Integer.parseInt(span.group(1)) : 0;
      int last = first > 0 && span.group(2) != null ? Integer.parseInt(span.group(2)) : first;
      if (first < 1 || last < first) {
        throw Checks.invalid(
            "'%s' does not name trials. Count them from 1, as in --drop 3,7,10:12.", item);
      }
      IntStream.rangeClosed(first, last).forEach(numbers::add);
    }
    return numbers;
  }

  /** The check that shows these trials. */
  public static RecordingCheck recordingCheck(Settings settings) {
    RecordingCheck check = RecordingCheck.withDefaults().withCutting(cutting(settings));
    return settings.find(InputOptions.CONTRACTIONS).map(check::withContractions).orElse(check);
  }
}
