package org.cmckit.app.command;

/** Prints a line at once, for a command that goes on until it is stopped. */
@FunctionalInterface
public interface Announcer {
  /** Writes it to standard output. */
  void say(String line);
}
