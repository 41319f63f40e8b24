package org.cmckit.enhancement.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cmckit.core.internal.fourier.FourierCoefficients;
import org.cmckit.core.spectral.Msc;

/**
 * Each trial's complex values at one or more probes, in both channels, with real and imaginary
 * interleaved.
 */
public final class TrialValues {
  public final double[] x;
  public final double[] y;

  /** Where each trial's numbers begin, and where the last one's end. */
  private final int[] starts;

  /** One value for each trial. */
  public TrialValues(double[] x, double[] y) {
    this(x, y, evenly(1, x));
  }

  private TrialValues(double[] x, double[] y, int[] starts) {
    this.x = x;
    this.y = y;
    this.starts = starts;
  }

  /** Sums over trials of conj(x) y, |x|^2 and |y|^2. */
  public record Sums(double crossReal, double crossImaginary, double powerX, double powerY) {
    public double msc() {
      return Msc.of(crossReal, crossImaginary, powerX, powerY);
    }
  }

  public static TrialValues concatenate(List<TrialValues> parts) {
    return new TrialValues(
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.x)).toArray(),
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.y)).toArray(),
        starts(parts.stream().flatMapToInt(p -> IntStream.range(0, p.trials()).map(p::width))));
  }

  /** So many values for each trial, one trial after another. */
  public static TrialValues several(int perTrial, double[] x, double[] y) {
    return new TrialValues(x, y, evenly(perTrial, x));
  }

  public int trials() {
    return starts.length - 1;
  }

  public double msc() {
    return sums().msc();
  }

  public Sums sums() {
    return sums(new int[] {0}, new int[] {0, x.length});
  }

  /** The sums of these trials, of which some may come several times. */
  public Sums sums(int[] trials) {
    return sums(trials, starts);
  }

  private Sums sums(int[] runs, int[] edges) {
    double real = 0;
    double imaginary = 0;
    double powerX = 0;
    double powerY = 0;
    for (int run : runs) {
      for (int re = edges[run], im = re + 1; re < edges[run + 1]; re += 2, im += 2) {
        real += x[re] * y[re] + x[im] * y[im];
        imaginary += x[re] * y[im] - x[im] * y[re];
        powerX += x[re] * x[re] + x[im] * x[im];
        powerY += y[re] * y[re] + y[im] * y[im];
      }
    }
    return new Sums(real, imaginary, powerX, powerY);
  }

  public TrialValues pick(int[] trials) {
    int[] places = new int[trials.length + 1];
    for (int i = 0; i < trials.length; i++) {
      places[i + 1] = places[i] + width(trials[i]);
    }
    int size = places[trials.length];
    TrialValues picked = new TrialValues(new double[size], new double[size], places);
    for (int i = 0; i < trials.length; i++) {
      System.arraycopy(x, starts[trials[i]], picked.x, places[i], width(trials[i]));
      System.arraycopy(y, starts[trials[i]], picked.y, places[i], width(trials[i]));
    }
    return picked;
  }

  /**
   * These values scaled by the training power and turned by the training phase, so that those of
   * different models can be pooled.
   */
  public TrialValues relativeTo(TrialValues training) {
    Sums sums = training.sums();
    double phase = Math.atan2(sums.crossImaginary(), sums.crossReal());
    return new TrialValues(
        turned(x, sums.powerX() / training.trials(), 0),
        turned(y, sums.powerY() / training.trials(), -phase),
        starts);
  }

  /** Without the trial-locked response. */
  public TrialValues withoutMean() {
    FourierCoefficients centred = FourierCoefficients.ofUnits(1, x, y).withoutMean();
    return new TrialValues(centred.values(0), centred.values(1));
  }

  private int width(int trial) {
    return starts[trial + 1] - starts[trial];
  }

  private static int[] evenly(int perTrial, double[] values) {
    int[] starts = new int[values.length / (2 * perTrial) + 1];
    for (int trial = 0; trial < starts.length; trial++) {
      starts[trial] = 2 * perTrial * trial;
    }
    return starts;
  }

  private static int[] starts(IntStream widths) {
    int[] starts = IntStream.concat(IntStream.of(0), widths).toArray();
    for (int i = 1; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
    return starts;
  }

  private static double[] turned(double[] values, double unitPower, double angle) {
    double scale = unitPower > 0 ? 1 / Math.sqrt(unitPower) : 0;
    double cos = scale * Math.cos(angle);
    double sin = scale * Math.sin(angle);
    double[] turned = new double[values.length];
    for (int i = 0; i < values.length; i += 2) {
      turned[i] = cos * values[i] - sin * values[i + 1];
      turned[i + 1] = sin * values[i] + cos * values[i + 1];
    }
    return turned;
  }
}
