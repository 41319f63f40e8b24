package org.cmckit.app.workbench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.inject.Injector;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cmckit.app.command.Catalogue;
import org.cmckit.app.command.CommandEntry;
import org.cmckit.app.input.InputOptions;
import org.cmckit.app.output.Rows;
import org.cmckit.app.pipeline.AnalysisCommand;
import org.cmckit.app.pipeline.OptionTopics;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.app.settings.ValueType;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.app.wiring.Wiring;
import org.cmckit.core.Channel;

/** The forms of the pages, from the commands' own options. */
final class Forms {
  private static final String STUDY = "run";

  /** The workbench sets these itself, or they suit only a terminal or a cluster. */
  private static final Set<String> NOT_OFFERED =
      Set.of("out", "force", "json", "plugins", "dry-run", "shard");

  private final Injector injector;

  Forms(Injector injector) {
    this.injector = injector;
  }

  /** Whether it can be run here. */
  static boolean offers(CommandEntry entry) {
    return AnalysisCommand.class.isAssignableFrom(entry.type())
        || List.of("check", "demo", STUDY).contains(entry.name());
  }

  static boolean isStudy(String command) {
    return command.equals(STUDY);
  }

  /** The options that a request may give. A study may also be run afresh. */
  static Settings offered(CommandEntry entry) {
    return Settings.of(
        entry.name(),
        entry.defaults().options().stream()
            .filter(
                option ->
                    !NOT_OFFERED.contains(option.key())
                        || (isStudy(entry.name())
                            && option.key().equals(SharedOptions.FORCE.key())))
            .toList());
  }

  ObjectNode all() {
    ObjectNode all = Json.object();
    all.set("reading", fields(InputOptions.READING));
    Stream.of(Channel.Type.values()).map(ValueTypes::name).forEach(all.putArray("kinds")::add);
    ArrayNode commands = all.putArray("commands");
    injector.getInstance(Catalogue.class).entries().stream()
        .filter(Forms::offers)
        .forEach(
            entry -> {
              ArrayNode topics =
                  commands
                      .addObject()
                      .put("name", entry.name())
                      .put("summary", entry.summary())
                      .putArray("topics");
              OptionTopics.of(entry.name(), offered(entry).options())
                  .forEach(
                      (heading, options) ->
                          topics
                              .addObject()
                              .put("heading", heading)
                              .set("fields", fields(options)));
            });
    return all;
  }

  private ArrayNode fields(List<Option<?>> options) {
    return Rows.of(options)
        .column("key", Option::key)
        .column("label", Option::label)
        .column("description", Option::description)
        .column("fallback", option -> option.defaultText().orElse(""))
        .column("type", Forms::type)
        .column("list", option -> option.type().isList() || option.type().equals(ValueTypes.JOINED))
        .column("positional", option -> option.role() == Option.Role.POSITIONAL)
        .column(
            "shared",
            option ->
                option.equals(SharedOptions.BAND)
                    || InputOptions.ANALYSIS.stream()
                        .anyMatch(input -> input.key().equals(option.key())))
        .names(
            "words",
            option ->
                option
                    .type()
                    .component()
                    .map(kind -> Wiring.names(injector, kind))
                    .orElse(option.type().words()))
        .objects();
  }

  private static String type(Option<?> option) {
    ValueType<?> type = option.type();
    if (type.equals(ValueTypes.BOOLEAN)) {
      return "switch";
    }
    if (type.equals(ValueTypes.PATH) || type.equals(ValueTypes.PATHS)) {
      return "file";
    }
    return type.words().isEmpty() || type.isList() ? "text" : "choice";
  }
}
