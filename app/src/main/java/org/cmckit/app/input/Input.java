package org.cmckit.app.input;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.settings.Json;
import org.cmckit.core.Trials;
import org.cmckit.core.Warning;
import org.cmckit.core.internal.Text;

/** Signals that are ready for an analysis, and where they came from. */
public record Input(Trials eeg, Trials emg, Path file, String sha256, List<Warning> warnings) {
  /** The {@code input} key of a result. */
  public ObjectNode toJson() {
    return Json.object()
        .put("file", file.toAbsolutePath().normalize().toString())
        .put("sha256", sha256)
        .put("samplingRateHz", eeg.samplingRateHz())
        .put("trials", eeg.trialCount())
        .put("samples", eeg.sampleCount());
  }

  /** Adds the {@code input} key, the warnings and the summary's first line. */
  public void describeIn(Outcome outcome) {
    outcome.keys().set("input", toJson());
    outcome.warn(warnings);
    outcome.say(
        "%s: %s and %s, %s%s s at %s Hz",
        file.getFileName(),
        eeg.channelCount() == 1 ? eeg.channelNames().get(0) : eeg.channelCount() + " channels",
        emg.channelNames().get(0),
        eeg.trialCount() == 1 ? "" : eeg.trialCount() + " trials of ",
        Text.significant(eeg.durationS(), 4),
        Text.number(eeg.samplingRateHz()));
  }
}
