package org.cmckit.app.reproduce;

import java.util.List;

/** Whether a published claim holds here. It always follows from this run's numbers. */
enum Verdict {
  REPRODUCED,
  PARTLY_REPRODUCED,
  NOT_REPRODUCED,
  UNDECIDED;

  static Verdict of(boolean holds) {
    return holds ? REPRODUCED : NOT_REPRODUCED;
  }

  /** For a claim that is a list of printed values. */
  static Verdict of(int agreeing, int values) {
    return agreeing > 0 && agreeing < values ? PARTLY_REPRODUCED : of(agreeing == values);
  }

  /** For a claim that is made of two cases. */
  Verdict and(Verdict other) {
    if (this == other) {
      return this;
    }
    List<Verdict> both = List.of(this, other);
    if (both.contains(UNDECIDED)) {
      return both.contains(NOT_REPRODUCED) ? NOT_REPRODUCED : UNDECIDED;
    }
    return PARTLY_REPRODUCED;
  }

  /** For a claim that a figure exceeds a bound. */
  static Verdict above(Estimate ours, double bound) {
    return ours.contains(bound) ? UNDECIDED : of(ours.low() > bound);
  }

  /** For a claim that a figure is no further from zero than a tolerance. */
  static Verdict within(Estimate ours, double tolerance) {
    return ours.contains(tolerance) || ours.contains(-tolerance)
        ? UNDECIDED
        : of(Math.abs(ours.value()) < tolerance);
  }

  /** For a claim of a gain: it must be there, and not clearly smaller than published. */
  static Verdict gain(Estimate ours, double published) {
    return ours.high() < published ? NOT_REPRODUCED : above(ours, 0);
  }
}
