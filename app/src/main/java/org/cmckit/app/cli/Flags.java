package org.cmckit.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import org.cmckit.app.command.Catalogue;
import org.cmckit.app.command.CommandEntry;
import org.cmckit.app.command.Version;
import org.cmckit.app.input.InputOptions;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.ValueTypes;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParseResult;

/** Presents the commands' options to picocli, and turns what it parsed into configuration keys. */
final class Flags {
  static final String CONFIG = "--config";
  static final String COMPLETION = "completion";
  private static final int HELP_WIDTH = 100;

  private Flags() {}

  /** The whole command line, with options only for those commands that need them now. */
  static CommandLine commandLine(Catalogue commands, List<CommandEntry> withOptions) {
    CommandSpec root = spec("cmc", "Cortico-muscular coherence, with what is chance set apart.");
    root.version("cmckit " + Version.NUMBER);
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print the version.")
            .build());
    root.usageMessage()
        .synopsisSubcommandLabel("COMMAND")
        .footer("", "Start with 'cmc demo'. 'cmc COMMAND --help' lists a command's options.");
    for (CommandEntry command : commands.entries()) {
      CommandSpec spec = spec(command.name(), command.summary());
      if (withOptions.contains(command)) {
        addOptions(spec, command.defaults().options());
      }
      root.addSubcommand(command.name(), spec);
    }
    root.addSubcommand(
        COMPLETION, spec(COMPLETION, "Print the completion script for bash and zsh."));
    return new CommandLine(root).setExpandAtFiles(false);
  }

  /** The options that were given, as a configuration file would give them. */
  static ObjectNode keys(List<Option<?>> options, ParseResult parsed) {
    ObjectNode keys = Json.object();
    int position = 0;
    for (Option<?> option : options) {
      String flag = "--" + option.key();
      if (option.role() == Option.Role.POSITIONAL) {
        if (parsed.hasMatchedPositional(position) && takesRuns(options)) {
          parsed
              .matchedPositional(position)
              .stringValues()
              .forEach(keys.putArray(option.key())::add);
          InputOptions.splitRuns(keys);
        } else if (parsed.hasMatchedPositional(position)) {
          keys.put(option.key(), parsed.matchedPositionalValue(position, ""));
        }
        position++;
      } else if (isSwitch(option) && parsed.hasMatchedOption("--no-" + option.key())) {
        keys.put(option.key(), false);
      } else if (parsed.hasMatchedOption(flag) && option.type().isList()) {
        ArrayNode items =
            keys.path(option.key()).isArray()
                ? keys.withArrayProperty(option.key())
                : keys.putArray(option.key());
        boolean whole = option.type().equals(ValueTypes.PATHS);
        for (String text : parsed.matchedOption(flag).stringValues()) {
          items.addAll(whole ? List.of(new TextNode(text)) : ValueTypes.items(new TextNode(text)));
        }
      } else if (parsed.hasMatchedOption(flag)) {
        Object value = parsed.matchedOption(flag).getValue();
        keys.put(option.key(), String.valueOf(value));
      }
    }
    return keys;
  }

  private static CommandSpec spec(String name, String summary) {
    CommandSpec spec = CommandSpec.create().name(name).interpolateVariables(false);
    spec.usageMessage()
        .description(summary)
        .width(HELP_WIDTH)
        .longOptionsMaxWidth(28)
        .sortOptions(false)
        .abbreviateSynopsis(true);
    spec.parser().separator("=");
    return spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }

  private static void addOptions(CommandSpec spec, List<Option<?>> options) {
    boolean runs = takesRuns(options);
    for (Option<?> option : options) {
      String help =
          (option.description()
                  + option.defaultText().map(text -> " Default: " + text + ".").orElse(""))
              .replace("%", "%%");
      if (option.role() == Option.Role.POSITIONAL) {
        spec.addPositional(
            PositionalParamSpec.builder()
                .index(runs ? "0..*" : String.valueOf(spec.positionalParameters().size()))
                .arity(runs ? "0..*" : "0..1")
                .paramLabel(option.label() + (runs ? "..." : ""))
                .hideParamSyntax(true)
                .type(runs ? String[].class : String.class)
                .description(help)
                .build());
      } else if (isSwitch(option)) {
        spec.addOption(OptionSpec.builder("--" + option.key()).description(help).build());
        spec.addOption(OptionSpec.builder("--no-" + option.key()).hidden(true).build());
      } else {
        spec.addOption(valued("--" + option.key(), option.label(), option.type().isList(), help));
      }
    }
    spec.addOption(
        valued(CONFIG, "FILE", false, "Read options from a YAML file or an earlier result.json."));
    spec.usageMessage()
        .sectionMap()
        .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, help -> HelpTopics.render(help, options));
  }

  private static OptionSpec valued(String flag, String label, boolean repeats, String help) {
    return OptionSpec.builder(flag)
        .paramLabel(label)
        .type(repeats ? String[].class : String.class)
        .description(help)
        .build();
  }

  /** Further files are runs, unless the command has another use for its second argument. */
  static boolean takesRuns(List<Option<?>> options) {
    return options.contains(InputOptions.RUNS)
        && options.stream().filter(option -> option.role() == Option.Role.POSITIONAL).count() == 1;
  }

  private static boolean isSwitch(Option<?> option) {
    return option.type().equals(ValueTypes.BOOLEAN);
  }
}
