package org.cmckit.app.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Collectors;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.command.Version;
import org.cmckit.app.input.InputOptions;
import org.cmckit.app.preprocess.Filters;
import org.cmckit.app.preprocess.Preprocessing;
import org.cmckit.app.settings.Settings;
import org.cmckit.core.filter.ZeroPhaseFilter;
import org.cmckit.core.internal.Text;

/** How every methods paragraph begins: the signals, and what was done to them first. */
public final class InputMethods {
  private InputMethods() {}

  /** The first sentences for an outcome that has the {@code input} key. */
  public static Methods of(Outcome outcome) {
    Settings settings = outcome.settings();
    JsonNode input = outcome.keys().path("input");
    int trials = input.path("trials").asInt();
    double rateHz = input.path("samplingRateHz").asDouble();
    String eeg = String.join(", ", settings.find(InputOptions.EEG).orElse(List.of("one channel")));
    Methods methods = new Methods();
    methods.say(
        "The EEG (%s) and EMG (%s) were analysed with cmckit %s, as %s of %s s at %s Hz.",
        eeg.equals("all") ? "all channels" : eeg,
        settings.find(InputOptions.EMG).orElse("one channel"),
        Version.NUMBER,
        trials == 1 ? "one continuous recording" : trials + " trials",
        Text.significant(input.path("samples").asDouble() / rateHz, 4),
        Text.number(rateHz));
    selection(settings, input.path("dropped").size(), methods);
    preprocessing(settings, methods);
    return methods;
  }

  private static void selection(Settings settings, int dropped, Methods methods) {
    settings
        .find(InputOptions.BIPOLAR)
        .ifPresent(list -> methods.say("Bipolar derivations were %s.", String.join(", ", list)));
    settings
        .find(InputOptions.LAPLACIAN)
        .ifPresent(list -> methods.say("Laplacian derivations were %s.", String.join(", ", list)));
    settings
        .find(InputOptions.TIME)
        .ifPresent(
            time ->
                methods.say(
                    "The recording was used from %s to %s s.",
                    Text.number(time.low()), Text.number(time.high())));
    settings
        .find(InputOptions.EVENT)
        .ifPresent(list -> methods.say("Trials were those of %s.", String.join(" or ", list)));
    settings
        .find(InputOptions.EPOCH)
        .ifPresent(
            epoch ->
                methods.say(
                    "Each ran from %s to %s s.",
                    Text.number(epoch.low()), Text.number(epoch.high())));
    settings
        .find(InputOptions.REJECT)
        .ifPresent(
            list ->
                methods.say(
                    "The peak-to-peak limit for a trial was %s, in the channel's unit.",
                    String.join(", ", list)));
    if (dropped > 0) {
      methods.say("%d further %s excluded.", dropped, dropped == 1 ? "trial was" : "trials were");
    }
  }

  private static void preprocessing(Settings settings, Methods methods) {
    Filters filters = Filters.of(settings);
    if (filters.isEmpty()) {
      methods.say("No digital filter was applied.");
    } else {
      methods.say(
          "Butterworth filters were run forwards and backwards (EEG: %s; EMG: %s).",
          names(filters.eeg()), names(filters.emg()));
    }
    if (settings.get(Preprocessing.RECTIFY_BOTH)) {
      methods.say("Both signals were rectified.");
    } else {
      methods.say("The EMG was %srectified.", settings.get(Preprocessing.RECTIFY) ? "" : "not ");
    }
    if (settings.get(Preprocessing.REMOVE_EVOKED)) {
      methods.say("The mean over trials was subtracted from each channel.");
    }
  }

  private static String names(List<ZeroPhaseFilter> filters) {
    return filters.isEmpty()
        ? "none"
        : filters.stream().map(ZeroPhaseFilter::toString).collect(Collectors.joining(", "));
  }
}
