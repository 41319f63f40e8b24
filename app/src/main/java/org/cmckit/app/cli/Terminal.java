package org.cmckit.app.cli;

import java.io.PrintWriter;
import org.cmckit.core.Warning;

/** Summaries go to standard output; progress, warnings and errors to standard error. */
record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
  void say(String line) {
    out.println(printable(line));
  }

  void warn(Warning warning) {
    err.println(printable("Warning: " + warning.message()));
    err.flush();
  }

  void error(String message) {
    err.println(printable("Error: " + message));
  }

  ProgressBarView progress() {
    return new ProgressBarView(err, interactive);
  }

  /** A label from a file must not steer the terminal. */
  private static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", "?");
  }
}
