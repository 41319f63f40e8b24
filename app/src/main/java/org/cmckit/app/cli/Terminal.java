package org.cmckit.app.cli;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Set;
import org.cmckit.core.Progress;
import org.cmckit.core.Warning;

/**
 * Summaries go to standard output; progress, warnings and errors to standard error.
 *
 * @param early the warnings that were shown while the command ran, and are not repeated at its end
 */
record Terminal(PrintWriter out, PrintWriter err, boolean interactive, Set<Warning> early) {
  Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    this(out, err, interactive, new HashSet<>());
  }

  void say(String line) {
    out.println(printable(line));
  }

  void warn(Warning warning) {
    if (!early.contains(warning)) {
      err.println(printable("Warning: " + warning.message()));
      err.flush();
    }
  }

  void error(String message) {
    err.println(printable("Error: " + message));
  }

  ProgressBarView progress(Progress listener) {
    early.clear();
    return new ProgressBarView(
        err,
        interactive,
        listener,
        warning -> {
          warn(warning);
          early.add(warning);
        });
  }

  /** A label from a file must not steer the terminal. */
  private static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", "?");
  }
}
