package org.cmckit.formats;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import org.cmckit.formats.internal.text.ParticipantTable;

/** Reads a table with a row for each subject, such as a BIDS participants.tsv. */
public final class Participants {
  private Participants() {}

  /**
   * These subjects' values in one column. Names match with or without {@code sub-} and leading
   * zeros, in any case. A subject without a row, or with a value such as n/a, is left out.
   */
  public static Map<String, String> read(Path file, String column, Collection<String> subjects) {
    Recordings.requireFile(file);
    return Recordings.naming(file, () -> ParticipantTable.read(file, column).of(subjects));
  }
}
