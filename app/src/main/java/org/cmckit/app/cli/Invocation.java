package org.cmckit.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cmckit.app.command.Announcer;
import org.cmckit.app.command.Catalogue;
import org.cmckit.app.command.Command;
import org.cmckit.app.command.CommandEntry;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.input.InputOptions;
import org.cmckit.app.output.JsonText;
import org.cmckit.app.output.ResultFolder;
import org.cmckit.app.parts.MixPart;
import org.cmckit.app.report.Report;
import org.cmckit.app.settings.ConfigFile;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.app.wiring.Wiring;
import org.cmckit.core.Backend;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Progress;
import org.cmckit.core.Threads;
import org.cmckit.core.Warning;

/** One command from the terminal: its settings, its run, and where its outcome goes. */
final class Invocation {
  private final Catalogue commands;
  private final CommandEntry entry;
  private final Terminal terminal;
  private final List<Warning> warnings = new ArrayList<>();
  private final Optional<ConfigFile> config;
  private final Settings settings;

  /** An outcome, and the folder that it was written to. */
  record Finished(Outcome outcome, Optional<Path> folder) {
    int status() {
      return outcome.hasFailed() ? Cli.FAILED : Cli.DONE;
    }
  }

  /** Lays the given keys over those of the configuration file, if one is named. */
  Invocation(
      Catalogue commands,
      CommandEntry entry,
      Optional<String> configName,
      ObjectNode given,
      Terminal terminal,
      Path workingFolder) {
    this.commands = commands;
    this.entry = entry;
    this.terminal = terminal;
    Optional<Path> configPath = configName.map(workingFolder::resolve);
    config = configPath.map(ConfigFile::read);
    boolean repeats = config.filter(ConfigFile::isResult).isPresent();
    Settings defaults = repeats ? entry.defaults().asStored() : entry.defaults();
    Settings configured = defaults;
    if (config.isPresent()) {
      try {
        configured = defaults.overlay(ownKeys(config.get(), defaults), config.get().folder());
      } catch (InvalidInputException e) {
        throw new InvalidInputException("In '" + configPath.get() + "': " + e.getMessage(), e);
      }
    }
    settings = (repeats ? configured.asRepeated() : configured).overlay(given, workingFolder);
  }

  /** Runs the command, prints its outcome, and returns the exit status. */
  int run() {
    Finished finished = finish(Optional.empty(), Progress.NONE);
    Outcome outcome = finished.outcome();
    outcome.warnings().forEach(terminal::warn);
    if (settings.get(SharedOptions.JSON)) {
      terminal.out().print(JsonText.of(outcome.result()));
    } else {
      outcome.summary().forEach(terminal::say);
      finished.folder().ifPresent(folder -> terminal.say("\nResults: " + folder));
      finished
          .folder()
          .filter(folder -> outcome.files().containsKey(Report.FILE))
          .ifPresent(folder -> terminal.say("Report:  " + folder.resolve(Report.FILE)));
    }
    return finished.status();
  }

  /** Runs the command. The spare folder takes its files if the settings give them no place. */
  Finished finish(Optional<ResultFolder> spare, Progress listener) {
    Command command =
        Wiring.injector(
                settings.find(SharedOptions.PLUGINS),
                binder -> {
                  binder.bind(Catalogue.class).toInstance(commands);
                  binder
                      .bind(Announcer.class)
                      .toInstance(
                          line -> {
                            terminal.say(line);
                            terminal.out().flush();
                          });
                })
            .getInstance(entry.type());
    Optional<ResultFolder> folder = command.resultFolder(settings);
    folder.ifPresent(ResultFolder::check);
    Supplier<Outcome> work =
        () -> {
          try (ProgressBarView progress = terminal.progress(listener)) {
            Outcome outcome = command.run(settings, progress);
            addWarnings(outcome);
            folder.map(ResultFolder::path).ifPresent(outcome::storeIn);
            folder
                .or(() -> spare)
                .ifPresent(
                    target -> {
                      progress.report(0, 1, "writing");
                      target.write(outcome.files());
                    });
            return outcome;
          }
        };
    int threads =
        settings.find(SharedOptions.THREADS).orElse(Runtime.getRuntime().availableProcessors());
    return new Finished(Threads.limit(threads, work), folder.map(ResultFolder::path));
  }

  /** One file may serve several commands, so another command's key is passed over, and said so. */
  private ObjectNode ownKeys(ConfigFile file, Settings own) {
    List<String> foreign =
        file.keys().properties().stream()
            .filter(key -> isForeign(key.getKey(), key.getValue(), own))
            .map(Map.Entry::getKey)
            .toList();
    if (!foreign.isEmpty()) {
      warnings.add(
          new Warning(
              "keys-not-used",
              "cmc " + entry.name() + " does not use these keys: " + String.join(", ", foreign)));
    }
    return InputOptions.splitRuns(file.keys().deepCopy().remove(foreign));
  }

  /** Commands may share a key and not its values: only enhance takes every enhancer. */
  private boolean isForeign(String key, JsonNode value, Settings own) {
    Stream<Settings> all = commands.entries().stream().map(CommandEntry::defaults);
    return own.knows(key)
        ? key.equals(MixPart.ENHANCER.key())
            && !own.accepts(key, value)
            && all.anyMatch(other -> other.accepts(key, value))
        : all.anyMatch(other -> other.knows(key));
  }

  private void addWarnings(Outcome outcome) {
    outcome.warn(warnings);
    Map<String, String> earlier = config.map(ConfigFile::sha256ByInput).orElse(Map.of());
    earlier.forEach(
        (key, sha256) -> {
          JsonNode input = outcome.keys().path(key);
          if (input.has("sha256") && !input.get("sha256").asText().equals(sha256)) {
            outcome.warn(
                new Warning(
                    "input-differs",
                    "This recording differs from the one behind the earlier result."
                        + (input.has("file")
                            ? " It was read from '" + input.get("file").asText() + "'."
                            : "")));
          }
        });
    if (Backend.isLoaded()) {
      Backend.fallbackReason().ifPresent(why -> outcome.warn(new Warning("portable-backend", why)));
    }
  }
}
