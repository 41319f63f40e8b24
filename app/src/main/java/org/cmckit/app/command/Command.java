package org.cmckit.app.command;

import java.util.List;
import java.util.Optional;
import org.cmckit.app.output.ResultFolder;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.core.Progress;

/** One job of {@code cmc}. Guice makes it; it prints nothing, so that studies can run it too. */
public interface Command {
  /** Does the job. Bad input throws {@link org.cmckit.core.InvalidInputException}. */
  Outcome run(Settings settings, Progress progress);

  /**
   * Refuses settings that no recording could make right, without reading one.
   *
   * @return the settings as a result would record them, with every component's spelt out
   */
  default Settings check(Settings settings) {
    return settings;
  }

  /** Where the outcome's files go: {@code --out}, unless the command has rules of its own. */
  default Optional<ResultFolder> resultFolder(Settings settings) {
    return settings.knows(SharedOptions.OUT.key())
        ? settings
            .find(SharedOptions.OUT)
            .map(folder -> new ResultFolder(folder, settings.get(SharedOptions.FORCE)))
        : Optional.empty();
  }

  /** A recording that a command reads, by what users call it, with the options that open it. */
  record Reading(String name, Settings settings) {}

  /** The recordings that a run with these settings reads. No samples are read to tell. */
  default List<Reading> readings(Settings settings) {
    return List.of();
  }
}
