package org.cmckit.app.cli;

import java.util.List;
import org.cmckit.app.command.CommandEntry;
import org.cmckit.app.detect.DetectCommand;
import org.cmckit.app.simulate.SimulateCommand;

/** Every command, in the order of the help. */
public final class Commands {
  /** The commands. */
  public static final List<CommandEntry> ALL =
      List.of(
          new CommandEntry(
              "detect",
              "Test whether two signals are coupled.",
              DetectCommand.class,
              DetectCommand::options),
          new CommandEntry(
              "simulate",
              "Write trials with a known coupling to a MAT file.",
              SimulateCommand.class,
              SimulateCommand::options));

  private Commands() {}
}
