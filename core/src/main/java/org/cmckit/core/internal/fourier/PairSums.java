package org.cmckit.core.internal.fourier;

import java.util.Arrays;
import java.util.List;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Parallel;

/**
 * The cross-spectra of many channels with a few, without those among the many. Only a few segments
 * are held at a time.
 */
public final class PairSums {
  private static final int MOST_TASKS = 4;
  private static final long MOST_VALUES_HELD = 1 << 24;

  /** One channel and its segments. */
  public record Source(Trials signals, int channel, SegmentGrid grid) {}

  /** One thread's sums. */
  interface Part {
    /** Adds these segments, and their rounding error's power to each source's floor. */
    void add(int from, int to, double[] floors);

    /** Adds the sum of conj(x_i) x_j, with i up to j, to real parts and then imaginary ones. */
    void addTo(double[] entry, int i, int j);
  }

  private PairSums() {}

  /**
   * Sums from 0 Hz to Nyquist. They are NaN between two different channels that are both among the
   * first {@code many}.
   */
  public static CrossSpectra of(Tapers tapers, List<Source> sources, int many) {
    int bins = tapers.length() / 2 + 1;
    boolean inLanes = SumsInLanes.pays(tapers, sources.size());
    int segments = sources.get(0).grid().count();
    long values = 2L * bins * sources.size() * (sources.size() - many + 1);
    int tasks =
        (int) Math.max(1, Math.min(Math.min(MOST_TASKS, segments), MOST_VALUES_HELD / values));
    double[][] floorsByTask = new double[tasks][sources.size()];
    List<Part> parts =
        Parallel.map(
            tasks,
            task -> {
              Part part =
                  inLanes
                      ? new SumsInLanes(tapers, sources, many)
                      : new SumsByChannel(tapers, sources, many);
              part.add(
                  (int) ((long) segments * task / tasks),
                  (int) ((long) segments * (task + 1) / tasks),
                  floorsByTask[task]);
              return part;
            });
    double[] floors = new double[sources.size()];
    for (double[] own : floorsByTask) {
      Arrays.setAll(floors, c -> floors[c] + own[c]);
    }
    double[] absent = new double[2 * bins];
    Arrays.fill(absent, Double.NaN);
    List<double[][]> entries =
        Parallel.map(
            sources.size(),
            j -> {
              double[][] row = new double[j + 1][];
              Arrays.setAll(row, i -> i < j && j < many ? absent : pooled(parts, i, j, bins));
              return row;
            });
    return new CrossSpectra(bins, floors, (i, j) -> entries.get(j)[i]);
  }

  private static double[] pooled(List<Part> parts, int i, int j, int bins) {
    double[] entry = new double[2 * bins];
    parts.forEach(part -> part.addTo(entry, i, j));
    return entry;
  }
}
