package org.cmckit.analysis.compare;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One EEG channel's coherence with the muscle in both conditions. Immutable. */
public final class ChannelComparison {
  private final String name;
  private final Frequencies frequencies;
  private final double[] magnitudeA;
  private final double[] magnitudeB;
  private final CoherenceZ z;
  private final List<MscDifference> byFrequency;
  private final MscDifference inBand;
  private final double[] p;

  ChannelComparison(
      String name, Frequencies frequencies, UnitSums a, UnitSums b, Jackknife sizes, double[] p) {
    this.name = name;
    this.frequencies = frequencies;
    this.p = p;
    magnitudeA = each(a::magnitude);
    magnitudeB = each(b::magnitude);
    z = new CoherenceZ(a.count, b.count);
    byFrequency = IntStream.range(0, frequencies.count()).mapToObj(k -> sizes.over(k, 1)).toList();
    inBand = sizes.over(frequencies.first(), frequencies.tested());
  }

  /** The channel's name. */
  public String name() {
    return name;
  }

  /** From 0 Hz to 100 Hz or half as far again as the band, but no further than Nyquist. */
  public double[] frequencyHz() {
    return frequencies.hertz();
  }

  /** A condition's MSC at each frequency, with its bias, from the segments within units. */
  public double[] msc(Condition condition) {
    double[] magnitude = condition == Condition.A ? magnitudeA : magnitudeB;
    return each(bin -> magnitude[bin] * magnitude[bin]);
  }

  /**
   * The z of Bokil et al. (2007) at each frequency, as FieldTrip computes it. Where there is no
   * coupling it favours the condition with less data, so the test centres it first.
   */
  public double[] z() {
    return each(bin -> z.plain(magnitudeA[bin], magnitudeB[bin]));
  }

  /** The p of the cluster that each frequency lies in; NaN if it lies in none. */
  public double[] clusterP() {
    return p.clone();
  }

  /** The corrected values at each frequency. Each interval holds for its frequency alone. */
  public List<MscDifference> byFrequency() {
    return byFrequency;
  }

  /** Their mean over the band. */
  public MscDifference inBand() {
    return inBand;
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, frequencies.count()).mapToDouble(value).toArray();
  }
}
