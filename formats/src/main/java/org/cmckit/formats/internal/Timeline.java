package org.cmckit.formats.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.cmckit.core.Range;

/** When the samples of a file with gaps were recorded, counted in samples of one rate. */
public final class Timeline {
  private final TreeMap<Long, Double> starts = new TreeMap<>(Map.of(0L, 0.0));
  private final double rateHz;

  /** Starts with sample 0 at time 0. */
  public Timeline(double rateHz) {
    this.rateHz = rateHz;
  }

  /** Begins a new stretch with this stored sample. */
  public void resume(long sample, double timeS) {
    starts.put(sample, timeS);
  }

  /** The time of a stored sample. */
  public double timeS(long sample) {
    Map.Entry<Long, Double> start = Objects.requireNonNull(starts.floorEntry(sample));
    return start.getValue() + (sample - start.getKey()) / rateHz;
  }

  /** The stretches of a recording with this many samples. */
  public List<Range> stretches(long samples) {
    List<Range> spans = new ArrayList<>();
    starts
        .headMap(samples)
        .forEach(
            (first, timeS) -> {
              long end =
                  Math.min(samples, Objects.requireNonNullElse(starts.higherKey(first), samples));
              spans.add(new Range(timeS, timeS + (end - first) / rateHz));
            });
    return spans;
  }
}
