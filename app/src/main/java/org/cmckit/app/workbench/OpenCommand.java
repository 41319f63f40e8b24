package org.cmckit.app.workbench;

import com.google.inject.Inject;
import com.google.inject.Injector;
import java.nio.file.Path;
import java.util.List;
import org.cmckit.app.command.Announcer;
import org.cmckit.app.command.Command;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.core.Progress;
import org.cmckit.core.internal.Text;
import org.cmckit.core.internal.checks.Checks;

/** {@code cmc open}: serves the workbench until it is stopped. */
public final class OpenCommand implements Command {
  private static final Option<Path> PATH =
      Option.of(
              "path",
              "PATH",
              ValueTypes.PATH,
              "A recording, a study file or a folder. Only that folder, or the file's, is read and written.")
          .withDefault(Path.of("."))
          .positional();
  private static final Option<Integer> PORT =
      Option.of("port", "N", ValueTypes.INTEGER, "Listen on this port. Default: a free one.")
          .unrecorded();
  private static final Option<Boolean> NO_BROWSER =
      Option.flag("no-browser", "Only print the address.").unrecorded();
  private static final int HIGHEST_PORT = 65_535;

  private final Injector injector;
  private final Announcer announcer;

  @Inject
  OpenCommand(Injector injector, Announcer announcer) {
    this.injector = injector;
    this.announcer = announcer;
  }

  /** The command's options. */
  public static List<Option<?>> options() {
    return List.of(PATH, PORT, NO_BROWSER);
  }

  @Override
  public Outcome run(Settings settings, Progress progress) {
    int port = settings.find(PORT).orElse(0);
    Checks.between("The port", port, 0, HIGHEST_PORT);
    Workbench workbench = new Workbench(settings.get(PATH), injector, settings);
    workbench.readAhead();
    try (workbench;
        LoopbackServer server = new LoopbackServer(port, workbench)) {
      Runtime.getRuntime().addShutdownHook(new Thread(workbench::close));
      announcer.say(server.address().toString());
      announcer.say(
          Text.format(
              "%nThe workbench shows '%s' at this address. Whoever has it can read that folder, so keep it to yourself.",
              workbench.folder()));
      announcer.say(
          Text.format(
              "From another computer, first run: ssh -L %1$d:127.0.0.1:%1$d USER@THIS-COMPUTER",
              server.address().getPort()));
      announcer.say("Ctrl-C ends it.");
      if (!settings.get(NO_BROWSER) && !SystemBrowser.show(server.addressForOneVisit())) {
        announcer.say("No browser could be started, so copy the address into one.");
      }
      Thread.currentThread().join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return new Outcome(settings);
  }
}
