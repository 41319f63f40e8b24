package org.cmckit.formats;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.cmckit.core.internal.Checks;

/** What the user knows and a file may not say. Whatever is given here overrides the file. */
public final class ReadOptions {
  /** Where the trials of a matrix lie. */
  public enum TrialsIn {
    /** Trials x samples. */
    ROWS,
    /** Samples x trials. */
    COLUMNS
  }

  /** What an axis of a bare array runs over. */
  public enum Axis {
    /** Repetitions. */
    TRIALS,
    /** Signals. */
    CHANNELS,
    /** Time. */
    SAMPLES
  }

  private static final ReadOptions DEFAULTS = new ReadOptions(OptionalDouble.empty(), List.of());

  private final OptionalDouble samplingRateHz;
  private final List<Axis> axes;

  private ReadOptions(OptionalDouble samplingRateHz, List<Axis> axes) {
    this.samplingRateHz = samplingRateHz;
    this.axes = axes;
  }

  /** Takes everything from the file. */
  public static ReadOptions withDefaults() {
    return DEFAULTS;
  }

  /** Sets the sampling rate. */
  public ReadOptions withSamplingRateHz(double hertz) {
    return new ReadOptions(OptionalDouble.of(Checks.positive("The sampling rate", hertz)), axes);
  }

  /** Says that each matrix is one channel, with its trials in rows or in columns. */
  public ReadOptions withTrialsIn(TrialsIn trialsIn) {
    return withAxes(
        trialsIn == TrialsIn.ROWS
            ? List.of(Axis.TRIALS, Axis.SAMPLES)
            : List.of(Axis.SAMPLES, Axis.TRIALS));
  }

  /** Names the axes, in order, of the bare arrays that have this many: two or three. */
  public ReadOptions withAxes(List<Axis> order) {
    if (order.size() < 2
        || Set.copyOf(order).size() < order.size()
        || !order.contains(Axis.SAMPLES)) {
      throw Checks.invalid(
          "The axes must be samples and one or both of trials and channels, each once, such as"
              + " channels,samples,trials.");
    }
    return new ReadOptions(samplingRateHz, List.copyOf(order));
  }

  /** The rate that was given, if any. */
  public OptionalDouble samplingRateHz() {
    return samplingRateHz;
  }

  /** The axes that were given, or none. */
  public List<Axis> axes() {
    return axes;
  }
}
