package org.cmckit.app.coherence;

import static org.cmckit.app.coherence.SpectralOptions.percent;

import com.fasterxml.jackson.databind.JsonNode;
import org.apache.commons.text.WordUtils;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.detect.DetectionOptions;
import org.cmckit.app.report.InputMethods;
import org.cmckit.app.report.Keys;
import org.cmckit.app.report.Methods;
import org.cmckit.app.report.References;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.core.internal.Text;

/** Welch's method and its statistics, for a methods paragraph. */
public final class SpectralMethods {
  private SpectralMethods() {}

  /** Says how the spectra were estimated. */
  public static void describeWelch(
      Outcome outcome, int segments, double segmentS, Methods methods) {
    Settings settings = outcome.settings();
    boolean onePerTrial = segments == outcome.keys().at("/input/trials").asInt();
    methods.say(
        "Spectra and magnitude-squared coherence (MSC) were estimated by Welch's method (%s) from segments of %s s%s, each with its mean removed and a %s %s window.",
        References.WELCH,
        Text.significant(segmentS, 4),
        onePerTrial
            ? ", one for each trial"
            : " with " + percent(settings.get(SpectralOptions.OVERLAP)) + " overlap",
        settings.get(SpectralOptions.SYMMETRIC) ? "symmetric" : "periodic",
        WordUtils.capitalize(settings.get(SpectralOptions.WINDOW).name()));
  }

  static Methods ofCoherence(Outcome outcome) {
    Settings settings = outcome.settings();
    JsonNode keys = outcome.keys();
    Methods methods = InputMethods.of(outcome);
    describeWelch(
        outcome, keys.path("segments").asInt(), keys.path("segmentS").asDouble(), methods);
    if (keys.path("alignS").asDouble() != 0) {
      methods.say(
          "A delay of %s was taken out of the EMG first.",
          Keys.milliseconds(keys.path("alignS").asDouble()));
    }
    String band = Keys.hertz(settings.get(SharedOptions.BAND));
    if (keys.has("scan")) {
      methods.say(
          "The %d EEG channels were ranked by their coherence in %s, with p corrected for channels and frequencies by the maximum in each of %d sign-flip surrogates.",
          keys.at("/scan/channels").size(), band, settings.get(DetectionOptions.SURROGATES));
    }
    methods.say(
        "The %d segments counted as n = %s independent ones.",
        keys.path("segments").asInt(),
        Text.significant(keys.path("effectiveSegments").asDouble(), 4));
    methods.say(
        switch (settings.get(CoherenceCommand.LIMIT)) {
          case WELCH ->
              "The limit at one frequency was 1 − alpha^(1/(n − 1)), with n from Welch's formula for overlapping segments.";
          case BORTEL ->
              "The limit at one frequency was 1 − alpha^(1/(n − 1)), with n from the window's autocorrelation ("
                  + methods.cite(References.BORTEL_OVERLAP)
                  + ").";
          case TIME_SHIFT ->
              "The limit at one frequency was the 1 − alpha quantile of MSC between time-shifted signals ("
                  + methods.cite(References.BORTEL_OVERLAP)
                  + ").";
        });
    methods.say(
        "The peak in %s was compared with a limit corrected for the number of frequencies (alpha = %s).",
        band, Text.number(settings.get(SharedOptions.ALPHA)));
    methods.say(
        "The %s intervals and detection probabilities came from the exact distribution of the estimate (%s).",
        percent(settings.get(SpectralOptions.LEVEL)), References.WANG);
    if (keys.has("filterCheck")) {
      methods.say("The analysis was repeated without the filters (%s).", References.CHEN);
    }
    return methods;
  }
}
