package org.cmckit.app.command;

import java.util.List;
import java.util.stream.Stream;
import org.cmckit.core.internal.checks.Checks;

/**
 * The commands that the terminal, studies, the bindings and the workbench offer, in the order of
 * the help.
 */
public record Catalogue(List<CommandEntry> entries) {
  /** The command of this name; any other name is refused with the nearest. */
  public CommandEntry named(String name) {
    return entries.get(
        Checks.indexOf("command", name, entries.stream().map(CommandEntry::name).toList()));
  }

  /** These commands and one more. */
  public Catalogue with(CommandEntry entry) {
    return new Catalogue(Stream.concat(entries.stream(), Stream.of(entry)).toList());
  }
}
