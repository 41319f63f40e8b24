package org.cmckit.core.internal.fourier;

import java.util.Arrays;
import java.util.List;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Parallel;

/**
 * The cross-spectra of many channels with a few, without those among the many. One segment is held
 * at a time, with each taper's real and imaginary parts in arrays of their own, since only loops
 * that index all arrays alike are vectorised.
 */
public final class PairSums {
  private static final int MOST_TASKS = 4;
  private static final long MOST_VALUES_HELD = 1 << 24;

  /** One channel and its segments. */
  public record Source(Trials signals, int channel, SegmentGrid grid) {}

  private final SegmentTransform.Worker worker;
  private final List<Source> sources;
  private final int many;

  /** Entry [j][i] is a real and an imaginary array, and is absent if both are among the many. */
  private final double[][][][] sums;

  private final double[] floors;

  private PairSums(SegmentTransform transform, List<Source> sources, int many, int bins) {
    worker = transform.new Worker();
    this.sources = sources;
    this.many = many;
    sums = new double[sources.size()][][][];
    Arrays.setAll(sums, j -> new double[j < many ? 1 : j + 1][2][bins]);
    floors = new double[sources.size()];
  }

  /**
   * Sums from 0 Hz to Nyquist. They are NaN between two different channels that are both among the
   * first {@code many}.
   */
  public static CrossSpectra of(Tapers tapers, List<Source> sources, int many) {
    int bins = tapers.length() / 2 + 1;
    SegmentTransform transform = SegmentTransform.byFft(tapers, tapers.length(), 0, bins);
    int segments = sources.get(0).grid().count();
    long values = 2L * bins * sources.size() * (sources.size() - many + 1);
    int tasks =
        (int) Math.max(1, Math.min(Math.min(MOST_TASKS, segments), MOST_VALUES_HELD / values));
    List<PairSums> parts =
        Parallel.map(
            tasks,
            task -> {
              PairSums part = new PairSums(transform, sources, many, bins);
              part.add(
                  (int) ((long) segments * task / tasks),
                  (int) ((long) segments * (task + 1) / tasks),
                  tapers.count(),
                  bins);
              return part;
            });
    double[] floors = new double[sources.size()];
    parts.forEach(part -> Arrays.setAll(floors, c -> floors[c] + part.floors[c]));
    double[] absent = new double[2 * bins];
    Arrays.fill(absent, Double.NaN);
    return new CrossSpectra(
        bins,
        floors,
        (i, j) -> {
          if (i < j && j < many) {
            return absent;
          }
          double[] entry = new double[2 * bins];
          for (PairSums part : parts) {
            double[][] own = part.sums[j][j < many ? 0 : i];
            for (int k = 0; k < bins; k++) {
              entry[k] += own[0][k];
              entry[bins + k] += own[1][k];
            }
          }
          return entry;
        });
  }

  private void add(int from, int to, int tapers, int bins) {
    double[][][][] few = new double[sources.size() - many][tapers][2][bins];
    double[][][] other = new double[tapers][2][bins];
    for (int segment = from; segment < to; segment++) {
      for (int i = sources.size() - 1; i >= 0; i--) {
        Source source = sources.get(i);
        double[][][] own = i < many ? other : few[i - many];
        floors[i] += worker.load(source.signals(), source.channel(), source.grid(), segment);
        for (int taper = 0; taper < tapers; taper++) {
          worker.transform(taper, own[taper][0], own[taper][1]);
        }
        if (i < many) {
          add(own, own, sums[i][0]);
        }
        for (int j = Math.max(i, many); j < sources.size(); j++) {
          add(own, few[j - many], sums[j][i]);
        }
      }
    }
  }

  private static void add(double[][][] x, double[][][] y, double[][] sum) {
    for (int taper = 0; taper < x.length; taper++) {
      add(x[taper][0], x[taper][1], y[taper][0], y[taper][1], sum[0], sum[1]);
    }
  }

  private static void add(
      double[] xRe, double[] xIm, double[] yRe, double[] yIm, double[] sumRe, double[] sumIm) {
    for (int k = 0; k < sumRe.length; k++) {
      // Read before any store, which for all the compiler knows may change them.
      double a = xRe[k];
      double b = xIm[k];
      double c = yRe[k];
      double d = yIm[k];
      sumRe[k] += a * c + b * d;
      sumIm[k] += a * d - b * c;
    }
  }
}
