package org.cmckit.core;

/** Hears how far a long job has come. It may be called from several threads. */
@FunctionalInterface
public interface Progress {
  /** Ignores all reports. */
  Progress NONE = (done, total, stage) -> {};

  /** Reports that {@code done} of {@code total} steps are finished, and what is under way. */
  void report(long done, long total, String stage);

  /** Passes on what should not wait for the end of the job. By default it is ignored. */
  default void warn(Warning warning) {}
}
