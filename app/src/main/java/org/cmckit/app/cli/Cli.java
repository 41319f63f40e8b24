package org.cmckit.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cmckit.app.command.Catalogue;
import org.cmckit.app.command.CommandEntry;
import org.cmckit.app.command.FlagWording;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.internal.Stopping;
import org.cmckit.core.internal.Text;
import org.cmckit.core.internal.matrix.KernelChoice;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the arguments, runs the command, and turns a failure into a message and a status. */
public final class Cli {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private final Catalogue commands;
  private final Terminal terminal;
  private final Path workingFolder;

  /**
   * A command line for these commands, on these streams.
   *
   * @param interactive whether standard error is a terminal, which may show a progress bar
   * @param workingFolder what relative paths in the arguments start from
   */
  public Cli(
      Catalogue commands,
      PrintWriter out,
      PrintWriter err,
      boolean interactive,
      Path workingFolder) {
    this.commands = commands;
    this.workingFolder = workingFolder;
    terminal = new Terminal(out, err, interactive);
  }

  /** Returns the exit status. */
  public int run(String... arguments) {
    boolean called = arguments.length == 2 && arguments[0].equals(Call.FLAG);
    // A calling program leaves standard error to the progress bar, and reads standard output.
    Terminal errors = called ? new Terminal(terminal.out(), terminal.out(), false) : terminal;
    try {
      return called
          ? new Call(workingFolder.resolve(arguments[1])).run(commands, terminal, workingFolder)
          : dispatch(arguments);
    } catch (ParameterException e) {
      errors.error(usageProblem(e));
      return BAD_INPUT;
    } catch (InvalidInputException | KernelChoice.UnknownName e) {
      // After Ctrl-C a write fails because its folder was removed, which is no news.
      if (!Stopping.hasBegun()) {
        errors.error(FlagWording.of(String.valueOf(e.getMessage())));
      }
      return BAD_INPUT;
    } catch (OutOfMemoryError e) {
      errors.error(
          Text.format(
              "Java's %d MB of memory ran out. Give it more, such as JAVA_OPTS=-Xmx8g, or analyse"
                  + " fewer channels or a shorter time.",
              Runtime.getRuntime().maxMemory() >> 20));
      return FAILED;
    } catch (RuntimeException e) {
      errors.error("This is a fault in cmckit or a plug-in. Please report it with these lines:");
      e.printStackTrace(errors.err());
      return FAILED;
    } finally {
      terminal.out().flush();
      terminal.err().flush();
    }
  }

  private int dispatch(String[] arguments) {
    List<CommandEntry> asked =
        commands.entries().stream()
            .filter(command -> arguments.length > 0 && command.name().equals(arguments[0]))
            .toList();
    CommandLine line =
        Flags.commandLine(commands, asked).setOut(terminal.out()).setErr(terminal.err());
    ParseResult parsed = line.parseArgs(arguments);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return DONE;
    }
    if (parsed.hasSubcommand() && arguments[0].equals(Flags.COMPLETION)) {
      terminal
          .out()
          .print(AutoComplete.bash("cmc", Flags.commandLine(commands, commands.entries())));
      return DONE;
    }
    if (asked.isEmpty()) {
      line.usage(terminal.err());
      return BAD_INPUT;
    }
    CommandEntry entry = asked.get(0);
    ParseResult flags = parsed.subcommand();
    Optional<String> config = Optional.ofNullable(flags.matchedOptionValue(Flags.CONFIG, null));
    return new Invocation(
            commands,
            entry,
            config,
            Flags.keys(entry.defaults().options(), flags),
            terminal,
            workingFolder)
        .run();
  }

  private static String usageProblem(ParameterException e) {
    CommandLine.Model.CommandSpec spec = e.getCommandLine().getCommandSpec();
    String help = " See '" + spec.qualifiedName() + " --help'.";
    if (!(e instanceof UnmatchedArgumentException unmatched)) {
      return e.getMessage() + "." + help;
    }
    String word = unmatched.getUnmatched().get(0);
    if (word.startsWith("-")) {
      String nearest = Text.nearest(word.split("=", 2)[0], spec.optionsMap().keySet(), 1).get(0);
      return "There is no option '" + word + "'. Did you mean '" + nearest + "'?" + help;
    }
    return spec.parent() == null
        ? Text.unknown("command", word, spec.subcommands().keySet())
        : "'" + word + "' is one argument too many. Put quotes around a value with spaces." + help;
  }
}
