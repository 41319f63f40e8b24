package org.cmckit.analysis.group;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Gamma;
import org.cmckit.core.internal.checks.Checks;
import org.cmckit.core.spectral.Msc;

/**
 * The coherence of many recordings together. Immutable.
 *
 * <p>Without coupling, -(n - 1) log(1 - MSC) of each is exponential, so their sum has a gamma
 * distribution. {@link #msc} is that sum on the scale of MSC. Neither a recording's loudness nor
 * its phase enters it, so swapped electrodes and unlike delays cancel nothing.
 */
public final class PooledCoherence {
  private final GroupAnalysis settings;
  private final double[] hertz;
  private final List<Estimate> recordings;
  private final int[] bins;
  private final double degrees;

  PooledCoherence(GroupAnalysis settings, double[] hertz, List<Estimate> recordings) {
    this.settings = settings;
    this.hertz = hertz;
    this.recordings = recordings;
    degrees = effectiveSegments() - recordings.size();
    bins =
        Arrays.stream(SubjectSpectrum.binsIn(settings.band(), hertz))
            .filter(bin -> !Double.isNaN(evidence(bin)))
            .toArray();
    if (bins.length == 0) {
      throw Checks.invalid(
          "Nowhere in %s Hz do all the recordings have power. Choose another band.",
          settings.band());
    }
  }

  /** The analysis that gave this. */
  public GroupAnalysis settings() {
    return settings;
  }

  /** The independent segments of all recordings. */
  public double effectiveSegments() {
    return recordings.stream().mapToDouble(Estimate::segments).sum();
  }

  /** The frequencies. */
  public double[] frequencyHz() {
    return hertz.clone();
  }

  /** One minus the geometric mean of 1 - MSC, with recordings weighted by their segments. */
  public double[] msc() {
    return each(bin -> toMsc(evidence(bin)));
  }

  /** What chance exceeds with probability alpha at one frequency. */
  public double limit() {
    return limitAt(settings.alpha());
  }

  /** What it exceeds with at most that probability anywhere in the band. */
  public double bandLimit() {
    return limitAt(-Math.expm1(Math.log1p(-settings.alpha()) / bins.length));
  }

  /** Where in the band {@link #msc} is largest. */
  public double peakFrequencyHz() {
    return hertz[peak()];
  }

  /** Its value there. */
  public double peakMsc() {
    return toMsc(evidence(peak()));
  }

  /** How often uncoupled recordings give so high a peak in the band. */
  public double p() {
    double atOne = Gamma.regularizedGammaQ(recordings.size(), Math.min(evidence(peak()), 1e9));
    return -Math.expm1(bins.length * Math.log1p(-atOne));
  }

  /** The pooled coherency of Amjad et al. (1997), squared. Opposite phases cancel in it. */
  public double[] inPhaseMsc() {
    double total = effectiveSegments();
    return each(
        bin -> {
          double real = 0;
          double imaginary = 0;
          for (Estimate one : recordings) {
            double size = one.segments() / total * Math.sqrt(one.msc()[bin]);
            real += size * Math.cos(one.phaseRad()[bin]);
            imaginary += size * Math.sin(one.phaseRad()[bin]);
          }
          return real * real + imaginary * imaginary;
        });
  }

  /** Its limit at one frequency. */
  public double inPhaseLimit() {
    return Msc.limit(effectiveSegments(), settings.alpha());
  }

  /** The share of recordings that exceed their own limit, at each frequency. */
  public double[] shareAboveLimit() {
    return each(
        bin ->
            recordings.stream()
                    .filter(one -> one.msc()[bin] > Msc.limit(one.segments(), settings.alpha()))
                    .count()
                / (double) recordings.size());
  }

  /** Tests whether the recordings have the same coherence. */
  public EqualCoherence testEquality() {
    return new EqualCoherence(settings, recordings, hertz.length, bins);
  }

  private double evidence(int bin) {
    return recordings.stream()
        .mapToDouble(one -> (1 - one.segments()) * Math.log1p(-one.msc()[bin]))
        .sum();
  }

  private double toMsc(double evidence) {
    return -Math.expm1(-evidence / degrees);
  }

  private double limitAt(double alpha) {
    return toMsc(
        new GammaDistribution(recordings.size(), 1).inverseCumulativeProbability(1 - alpha));
  }

  private int peak() {
    return Arrays.stream(bins).reduce((a, b) -> evidence(b) > evidence(a) ? b : a).orElseThrow();
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, hertz.length).mapToDouble(value).toArray();
  }
}
