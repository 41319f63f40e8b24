package org.cmckit.core;

import java.util.Locale;
import org.cmckit.core.internal.Checks;

/**
 * A marker or annotation in a recording.
 *
 * @param timeS its onset, in seconds from the start of the recording
 * @param durationS its length, or 0 for an instant
 * @param label its text, such as {@code Stimulus/S 1}
 */
public record Event(double timeS, double durationS, String label) {
  /** Checks that the onset is finite and the duration is not negative. */
  public Event {
    Checks.finite("The time of an event", timeS);
    Checks.between("The duration of an event", durationS, 0, Double.MAX_VALUE);
  }

  /** Whether it marks data to leave out: its label starts with "bad", in any letter case. */
  public boolean isBad() {
    return label.toLowerCase(Locale.ROOT).startsWith("bad");
  }
}
