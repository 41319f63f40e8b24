package org.cmckit.app.cli;

import java.util.ArrayList;
import java.util.List;
import org.cmckit.app.pipeline.OptionTopics;
import org.cmckit.app.settings.Option;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;

/** Lists a command's options under their headings. */
final class HelpTopics {
  private HelpTopics() {}

  static String render(Help help, List<Option<?>> options) {
    List<OptionSpec> left = new ArrayList<>(help.commandSpec().options());
    left.removeIf(OptionSpec::hidden);
    StringBuilder text = new StringBuilder();
    OptionTopics.of(help.commandSpec().name(), options)
        .forEach(
            (heading, own) -> {
              List<String> flags = own.stream().map(option -> "--" + option.key()).toList();
              List<OptionSpec> listed =
                  left.stream().filter(spec -> flags.contains(spec.longestName())).toList();
              left.removeAll(listed);
              if (!listed.isEmpty()) {
                text.append(help.createHeading("%n" + heading + ":%n"))
                    .append(help.optionListExcludingGroups(listed));
              }
            });
    // What is left is no setting: --config and --help.
    return text.append(help.optionListExcludingGroups(left)).toString();
  }
}
