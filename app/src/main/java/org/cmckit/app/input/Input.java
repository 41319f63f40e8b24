package org.cmckit.app.input;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.core.CutTrials.Dropped;
import org.cmckit.core.Trials;
import org.cmckit.core.Warning;
import org.cmckit.core.internal.Text;

/**
 * Signals that are ready for an analysis, and where they came from.
 *
 * @param sha256 the hash of all the recording's files, one after another
 */
public record Input(
    Trials eeg,
    Trials emg,
    Path file,
    String sha256,
    List<Dropped> dropped,
    List<Warning> warnings) {
  /** The {@code input} key of a result. */
  public ObjectNode toJson() {
    ObjectNode json =
        Json.object()
            .put("file", file.toAbsolutePath().normalize().toString())
            .put("sha256", sha256)
            .put("samplingRateHz", eeg.samplingRateHz())
            .put("trials", eeg.trialCount())
            .put("samples", eeg.sampleCount());
    ArrayNode list = json.putArray("dropped");
    dropped.forEach(
        trial ->
            list.addObject()
                .put("trial", trial.number())
                .put("reason", ValueTypes.name(trial.reason())));
    return json;
  }

  /** Adds the {@code input} key, the warnings and the summary's first line. */
  public void describeIn(Outcome outcome) {
    outcome.keys().set("input", toJson());
    outcome.warn(warnings);
    outcome.say(
        "%s: %s and %s, %s%s s at %s Hz%s",
        file.getFileName(),
        eeg.channelCount() == 1 ? eeg.channelNames().get(0) : eeg.channelCount() + " channels",
        emg.channelNames().get(0),
        eeg.trialCount() == 1 ? "" : eeg.trialCount() + " trials of ",
        Text.significant(eeg.durationS(), 4),
        Text.number(eeg.samplingRateHz()),
        dropped.isEmpty() ? "" : " (" + dropped.size() + " more dropped)");
  }
}
