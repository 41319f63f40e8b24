package org.cmckit.core;

import java.util.List;

/**
 * Trials cut from a recording, with an account of those left out.
 *
 * @param trials the trials that were kept
 * @param numbers the number of each, counted from 1 before any was dropped
 * @param dropped the others, in order
 * @param warnings what was inferred, resampled or dropped on the way
 */
public record CutTrials(
    Trials trials, List<Integer> numbers, List<Dropped> dropped, List<Warning> warnings) {
  /** Copies the lists. */
  public CutTrials {
    numbers = List.copyOf(numbers);
    dropped = List.copyOf(dropped);
    warnings = List.copyOf(warnings);
  }

  /** A trial that was left out, by its number, and the first reason that applied. */
  public record Dropped(int number, Reason reason) {}

  /** Why a trial was left out. */
  public enum Reason {
    /** The user named it. */
    REQUESTED("as asked"),
    /** It reaches outside the recording or the time range. */
    OUT_OF_RANGE("outside the recording or the time range"),
    /** It would span a gap or a boundary. */
    BREAK("across a gap or boundary"),
    /** It touches a BAD annotation. */
    BAD_ANNOTATION("in a BAD annotation"),
    /** An earlier event gave the same samples. */
    DUPLICATE("repeating another event"),
    /** It exceeds an amplitude limit. */
    AMPLITUDE("over the amplitude limit");

    final String phrase;

    Reason(String phrase) {
      this.phrase = phrase;
    }
  }
}
