package org.cmckit.formats.internal;

import java.util.ArrayList;
import java.util.List;

/** Turns a trigger channel into events: one wherever its code changes to anything but zero. */
public final class Triggers {
  private static final int MOST_EVENTS = 200_000;

  private final List<long[]> onsets = new ArrayList<>();
  private long previous;
  private long sample;
  private boolean analogue;

  /** Starts before the first sample. */
  public Triggers() {}

  /** Takes the next sample. A code that is on from the start has no onset, and is no event. */
  public void accept(long code) {
    if (sample > 0 && code != previous && code != 0 && !analogue) {
      onsets.add(new long[] {sample, code});
      analogue = onsets.size() > MOST_EVENTS;
    }
    previous = code;
    sample++;
  }

  /** Adds the events, each labelled with its code. */
  public void addTo(Contents contents, String channel, Clock clock) {
    if (analogue) {
      contents.warn(
          "triggers-ignored",
          "'%s' changes more than %d times, so it was not read as triggers.",
          channel,
          MOST_EVENTS);
      return;
    }
    onsets.forEach(onset -> contents.addEvent(clock.timeS(onset[0]), 0, Long.toString(onset[1])));
  }

  /** When each stored sample was recorded. */
  @FunctionalInterface
  public interface Clock {
    /** The time of a sample. */
    double timeS(long sample);
  }
}
