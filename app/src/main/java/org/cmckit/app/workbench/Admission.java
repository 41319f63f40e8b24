package org.cmckit.app.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.google.inject.Injector;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cmckit.app.command.Catalogue;
import org.cmckit.app.command.Command;
import org.cmckit.app.command.CommandEntry;
import org.cmckit.app.input.InputLoader;
import org.cmckit.app.input.InputOptions;
import org.cmckit.app.settings.ConfigFile;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.internal.checks.Checks;

/**
 * Turns a form's options into settings, if they are right and all that they lead to lies within the
 * folder.
 */
final class Admission {
  private final Confines confines;
  private final Injector injector;
  private final Catalogue commands;
  private final Settings own;

  Admission(Confines confines, Injector injector, Settings own) {
    this.confines = confines;
    this.injector = injector;
    this.own = own;
    commands = injector.getInstance(Catalogue.class);
  }

  /** The settings that read and prepare a recording. Other options are passed over. */
  Settings recording(ObjectNode options) {
    return recording(options, InputOptions.ANALYSIS);
  }

  /** The same, with only these of the options, and the rest at their defaults. */
  Settings recording(ObjectNode options, List<Option<?>> heeded) {
    Settings settings =
        confined(
            Settings.of("open", InputOptions.ANALYSIS),
            options.deepCopy().retain(heeded.stream().map(Option::key).toList()));
    files(settings);
    return settings;
  }

  /** Every file of a recording, such as its samples, events and channel tables. */
  List<Path> files(Settings settings) {
    return injector.getInstance(InputLoader.class).files(settings).stream()
        .map(confines::require)
        .toList();
  }

  /** A command with a form's options and those that {@code cmc open} hands on. */
  Question question(String name, ObjectNode options) {
    CommandEntry entry = commands.named(name);
    if (!Forms.offers(entry)) {
      throw new Refusal("The workbench does not run cmc " + name + ".");
    }
    confined(Forms.offered(entry), options);
    ObjectNode all = options.deepCopy();
    own.find(SharedOptions.PLUGINS)
        .ifPresent(
            jars ->
                all.put(SharedOptions.PLUGINS.key(), jars.toAbsolutePath().normalize().toString()));
    own.find(SharedOptions.THREADS)
        .ifPresent(count -> all.putIfAbsent(SharedOptions.THREADS.key(), new IntNode(count)));
    return new Question(entry, all);
  }

  /** Refuses what the command would refuse at once, and what it would read or write elsewhere. */
  Settings check(Question question) {
    Settings settings = settings(question);
    checkedReadings(question.entry(), settings);
    return settings;
  }

  /** The options that a study gives its recording of this name, apart from defaults. */
  ObjectNode ofStudy(Question stored, String name) {
    Question study = question(stored.entry().name(), stored.options());
    Settings settings =
        checkedReadings(study.entry(), settings(study)).stream()
            .filter(reading -> reading.name().equals(name))
            .findFirst()
            .orElseThrow(() -> Checks.invalid("The study file no longer lists '%s'.", name))
            .settings();
    ObjectNode recorded = settings.recorded();
    ObjectNode options = Json.object();
    for (Option<?> option : InputOptions.ANALYSIS) {
      List<String> files = settings.paths(option).stream().map(confines::name).toList();
      if (!files.isEmpty()) {
        options.set(
            option.key(), Json.mapper().valueToTree(option.type().isList() ? files : files.get(0)));
      } else if (settings.isGiven(option) && recorded.hasNonNull(option.key())) {
        JsonNode value = recorded.get(option.key());
        options.set(option.key(), value.isBoolean() ? value : new TextNode(Option.plain(value)));
      }
    }
    return options;
  }

  private Settings settings(Question question) {
    return question.entry().defaults().overlay(question.options(), confines.root());
  }

  private List<Command.Reading> checkedReadings(CommandEntry entry, Settings settings) {
    Command command = injector.getInstance(entry.type());
    if (Forms.isStudy(entry.name())) {
      requireStudy(settings);
    }
    List<Command.Reading> readings = command.readings(settings);
    readings.forEach(reading -> requirePaths(reading.settings()));
    command.check(settings);
    for (Command.Reading reading : readings) {
      try {
        files(reading.settings());
      } catch (InvalidInputException unreadable) {
        // The run says so itself, and a study goes on without that recording.
      }
    }
    command.resultFolder(settings).ifPresent(folder -> confines.requireTree(folder.path()));
    return readings;
  }

  private Settings confined(Settings defaults, ObjectNode options) {
    Settings settings = defaults.overlay(options, confines.root());
    requirePaths(settings);
    return settings;
  }

  private void requirePaths(Settings settings) {
    settings.options().stream()
        .filter(option -> !option.key().equals(SharedOptions.PLUGINS.key()))
        .flatMap(option -> settings.paths(option).stream())
        .forEach(confines::require);
  }

  /** Opening a study lists folders, reads tables and loads jars, so its text is examined first. */
  private void requireStudy(Settings settings) {
    ConfigFile file =
        ConfigFile.read(
            settings.paths(settings.options().get(0)).stream()
                .findFirst()
                .orElseThrow(() -> Checks.invalid("Choose a study file.")));
    if (file.keys().remove(SharedOptions.PLUGINS.key()) != null
        && !own.isGiven(SharedOptions.PLUGINS)) {
      throw new Refusal(
          "This study names plug-ins, which are programs. To run them, start cmc open with --plugins DIR.");
    }
    texts(file.keys())
        .forEach(
            text -> {
              try {
                confines.require(ValueTypes.PATH.read(text, file.folder()));
              } catch (InvalidInputException noPath) {
                // Such as a label, or a pattern with a star on Windows, whose files are examined
                // once they are found.
              }
            });
  }

  private static Stream<JsonNode> texts(JsonNode node) {
    return node.isTextual() ? Stream.of(node) : node.valueStream().flatMap(Admission::texts);
  }
}
