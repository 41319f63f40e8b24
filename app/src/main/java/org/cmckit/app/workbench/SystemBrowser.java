package org.cmckit.app.workbench;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** Starts the user's browser. Java's own way needs AWT, which the bundled runtime lacks. */
final class SystemBrowser {
  private SystemBrowser() {}

  /** False if there is no screen, or no program to ask. */
  static boolean show(URI address) {
    String system = System.getProperty("os.name", "");
    List<String> command = new ArrayList<>();
    if (system.startsWith("Windows")) {
      command.addAll(List.of("rundll32", "url.dll,FileProtocolHandler"));
    } else if (system.startsWith("Mac")) {
      command.add("open");
    } else if (System.getenv("DISPLAY") != null || System.getenv("WAYLAND_DISPLAY") != null) {
      command.add("xdg-open");
    } else {
      return false;
    }
    command.add(address.toString());
    try {
      new ProcessBuilder(command)
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start();
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
