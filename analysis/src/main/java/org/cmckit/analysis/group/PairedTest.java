package org.cmckit.analysis.group;

/** A two-sided paired t test. A figure that the values do not define is NaN. */
public final class PairedTest {
  private final int subjects;
  private final Difference difference;

  private PairedTest(int subjects, Difference difference) {
    this.subjects = subjects;
    this.difference = difference;
  }

  /** Tests whether the subjects' differences have a mean of zero. */
  public static PairedTest of(double[] differences) {
    return new PairedTest(differences.length, Difference.paired(differences));
  }

  /** The number of differences. */
  public int subjects() {
    return subjects;
  }

  /** Their mean. */
  public double mean() {
    return difference.mean();
  }

  /** The lower end of its 95% interval. */
  public double low() {
    return difference.low();
  }

  /** The upper end. */
  public double high() {
    return difference.high();
  }

  /** The mean over its standard error. */
  public double t() {
    return difference.t();
  }

  /** How often a true mean of zero gives a t so far from it. */
  public double p() {
    return difference.p();
  }
}
