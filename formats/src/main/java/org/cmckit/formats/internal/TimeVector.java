package org.cmckit.formats.internal;

import java.util.Optional;
import org.cmckit.core.internal.Text;

/**
 * The even grid behind a vector of times, which may have been rounded when it was saved.
 *
 * @param start the first time
 * @param rate samples per unit of time
 */
public record TimeVector(double start, double rate) {
  private static final double JITTER_STEPS = 0.3;
  private static final double SLOWEST_PLAUSIBLE_HZ = 10.01;

  /** Fits a line to these times, or gives nothing if they do not rise evenly. */
  public static Optional<TimeVector> fit(double[] times, int from, int to) {
    int n = to - from;
    if (n < 2) {
      return Optional.empty();
    }
    double middle = (n - 1) / 2.0;
    double rough = (times[to - 1] - times[from]) / (n - 1);
    double mean = 0;
    double tilt = 0;
    for (int i = 0; i < n; i++) {
      double rest = times[from + i] - times[from] - i * rough;
      mean += rest / n;
      tilt += rest * (i - middle);
    }
    double spread = n * ((double) n * n - 1) / 12;
    double step = rough + tilt / spread;
    double worst = 0;
    for (int i = 0; i < n; i++) {
      double line = mean + middle * rough + (i - middle) * step;
      worst = Math.max(worst, Math.abs(times[from + i] - times[from] - line));
    }
    double allowed = Math.max(JITTER_STEPS * step, 0.6 * rounding(times, from, to, step));
    if (!(step > 0 && worst <= allowed && Double.isFinite(step))) {
      return Optional.empty();
    }
    double uncertainty = 2 * worst / Math.sqrt(spread) / step + 1e-11;
    return Optional.of(new TimeVector(times[from], simplest(1 / step, uncertainty)));
  }

  /** The last decimal place of the times, if they visibly were rounded to it; otherwise 0. */
  public static double rounding(double[] times, int from, int to, double step) {
    double unit = Math.pow(10, Math.floor(Math.log10(step)) + 2);
    for (int tries = 0; tries < 3; tries++, unit /= 10) {
      boolean multiples = true;
      // The last times are the coarsest when a fixed number of digits was written.
      for (int i = Math.max(from, to - 200); i < to && multiples; i++) {
        multiples = Math.abs(times[i] / unit - Math.rint(times[i] / unit)) < 1e-3;
      }
      if (multiples) {
        // A step that equals the unit needs no rounding, so an uneven one is a lost sample.
        return Math.abs(step / unit - 1) > 0.01 ? unit : 0;
      }
    }
    return 0;
  }

  /** The same grid in seconds, from a unit of which so many make a second. */
  public TimeVector inSeconds(double unitsPerSecond) {
    return new TimeVector(start / unitsPerSecond, simplest(rate * unitsPerSecond, 1e-11));
  }

  /**
   * How many of the vector's units make a second, when its name does not say: the unit that agrees
   * with a known rate, or else seconds, or milliseconds if seconds would be too slow for EEG. NaN
   * for steps of 1, which may as well count samples.
   */
  public double guessUnitsPerSecond(double knownRateHz) {
    for (double units : new double[] {1, 1e3, 1e6}) {
      if (Math.abs(rate * units / knownRateHz - 1) < 0.01) {
        return units;
      }
    }
    if (rate == 1) {
      return Double.NaN;
    }
    return rate > SLOWEST_PLAUSIBLE_HZ ? 1 : rate * 1e3 > SLOWEST_PLAUSIBLE_HZ ? 1e3 : 1e6;
  }

  /** A whole number, or else the fewest digits, within this relative distance of the value. */
  public static double simplest(double value, double tolerance) {
    if (Math.abs(Math.rint(value) - value) <= tolerance * value) {
      return Math.rint(value);
    }
    for (int digits = 4; digits < 16 && Double.isFinite(value); digits++) {
      double rounded = Double.parseDouble(Text.significant(value, digits));
      if (Math.abs(rounded - value) <= tolerance * value) {
        return rounded;
      }
    }
    return value;
  }
}
