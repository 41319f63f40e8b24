package org.cmckit.app.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import org.cmckit.analysis.AnalysisResult;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.app.command.Command;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.input.Input;
import org.cmckit.app.input.InputLoader;
import org.cmckit.app.input.InputOptions;
import org.cmckit.app.output.StoredResult;
import org.cmckit.app.parts.DataPart;
import org.cmckit.app.parts.DoubtPart;
import org.cmckit.app.parts.InputPart;
import org.cmckit.app.parts.VerdictPart;
import org.cmckit.app.parts.WaveformsPart;
import org.cmckit.app.report.Part;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.core.Backend;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Progress;

/**
 * An analysis, defined once for the terminal, studies and the bindings. A subclass gives the
 * library call that its settings describe, and the parts of its result. Checking, loading,
 * progress, warnings, the verdict and the report are the same for all.
 *
 * @param <R> the library's result
 */
public abstract class AnalysisCommand<R extends AnalysisResult> implements Command {
  private final String title;
  private final InputLoader loader;

  /** Takes the title of the report. */
  protected AnalysisCommand(String title, InputLoader loader) {
    this.title = title;
    this.loader = loader;
  }

  /** An analysis's own options, between those of its input and those of its result folder. */
  protected static List<Option<?>> around(List<List<Option<?>>> own) {
    return SharedOptions.join(
        List.of(InputOptions.ANALYSIS, SharedOptions.join(own), SharedOptions.RESULT_FOLDER));
  }

  /** The library call. Settings that no recording could make right are refused here, before it. */
  protected abstract Function<Signals, R> call(Settings settings);

  /** What the result says, in the order of the summary and the report. */
  protected abstract List<Part> parts(R result, Settings settings);

  /** Adds its own columns to a job's row of a study's summary.csv, from the job's stored result. */
  public void columns(StoredResult result, ObjectNode row) {}

  /** A stored result's p of coupling. */
  public double p(StoredResult result) {
    return result.number("detection.p");
  }

  /** The channel that a stored result is about. */
  public JsonNode channel(StoredResult result) {
    return result.value(result.has("channel") ? "channel" : "detection.channel");
  }

  /** Whether a study can run it, on each of its recordings in turn. */
  public boolean suitsStudies() {
    return true;
  }

  /** The one or two recordings that it reads. */
  public List<InputRole> inputs(Settings settings) {
    return List.of(InputRole.first(settings));
  }

  /**
   * The settings with those of every component spelt out, as a result records them.
   *
   * @param trials absent while the settings are only checked
   */
  protected Settings spelledOut(Settings settings, Optional<PreparedTrials> trials) {
    return settings;
  }

  /** The settings of the second recording, once the first is loaded. */
  protected Settings after(Input first, Settings second) {
    return second;
  }

  /** The parts that every result begins with: what went in, and the verdict. */
  protected List<Part> opening(R result, List<Input> inputs, Settings settings) {
    return List.of(new InputPart(inputs.get(0), settings), VerdictPart.of(result));
  }

  @Override
  public final List<Reading> readings(Settings settings) {
    return inputs(settings).stream()
        .map(role -> new Reading(role.name(), role.settings()))
        .toList();
  }

  @Override
  public final Settings check(Settings settings) {
    inputs(settings).forEach(input -> loader.check(input.settings()));
    call(settings);
    return spelledOut(settings, Optional.empty());
  }

  @Override
  public final Outcome run(Settings settings, Progress progress) {
    return run(settings, progress, List.of());
  }

  /** Runs the analysis, and lets further parts follow its own. */
  public final Outcome run(Settings given, Progress progress, List<Part> more) {
    check(given);
    Analysed<R> done = analyse(given, progress);
    Outcome outcome = new Outcome(done.settings);
    done.inputs.forEach((key, input) -> outcome.keys().set(key, input.toJson()));
    outcome.warn(done.result.warnings());
    List<Input> inputs = List.copyOf(done.inputs.values());
    if (inputs.get(0).made().layout().isHelmet()) {
      outcome.speakOfMeg(inputs.stream().flatMap(Input::usersText).toList());
    }
    List<Part> parts = new ArrayList<>(opening(done.result, inputs, done.settings));
    parts.addAll(parts(done.result, done.settings));
    parts.add(
        new WaveformsPart(done.result.assessment().waveforms(), done.result.provenance().layout()));
    parts.addAll(more);
    parts.add(new DoubtPart(done.result));
    inputs(given)
        .forEach(
            role ->
                parts.add(
                    new DataPart(
                        role.name(), Objects.requireNonNull(done.inputs.get(role.key())))));
    Part.present(parts, title, done.subject, outcome);
    return outcome;
  }

  private record Analysed<R>(
      R result, Map<String, Input> inputs, String subject, Settings settings) {}

  // Apart from run, so that the signals can be freed before a part reads them again.
  private Analysed<R> analyse(Settings given, Progress progress) {
    progress.report(0, 1, "reading");
    if (!Backend.isLoaded()) {
      // Loading OpenBLAS is a sixth of a short run, and can go on while the file is read.
      new Thread(Backend::name).start();
    }
    Map<String, Input> inputs = new LinkedHashMap<>();
    List<PreparedTrials> trials = new ArrayList<>();
    StringJoiner subject = new StringJoiner("; ");
    for (InputRole role : inputs(given)) {
      InputLoader.Loaded loaded =
          load(
              role,
              inputs.values().stream()
                  .findFirst()
                  .map(first -> after(first, role.settings()))
                  .orElse(role.settings()));
      inputs.put(role.key(), loaded.input());
      trials.add(loaded.trials());
      subject.add(role.about(loaded.input().inWords().get(0)));
    }
    Settings settings = spelledOut(given, Optional.of(trials.get(0)));
    Signals signals = new Signals(trials.get(0), trials.stream().skip(1).findFirst(), progress);
    return new Analysed<>(call(settings).apply(signals), inputs, subject.toString(), settings);
  }

  private InputLoader.Loaded load(InputRole role, Settings settings) {
    try {
      return loader.load(settings);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(role.about(String.valueOf(e.getMessage())), e);
    }
  }
}
