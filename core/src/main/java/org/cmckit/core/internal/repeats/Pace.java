package org.cmckit.core.internal.repeats;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.cmckit.core.Range;

/**
 * Occurrences that keep a pace, with some missed and some pauses. Sums over all such sequences give
 * the likelihood against noise alone, and each sample's probability. They take a ratio for each
 * sample: the likelihood of an occurrence there, over that of noise.
 *
 * @param jitter the standard deviation of an interval, as a share of the period
 */
record Pace(double periodS, double jitter, double rateHz) {
  private static final Range PERIODS_S = new Range(0.3, 1.6);
  private static final double USUAL_JITTER = 0.04;

  private static final double RIVAL = 1.2;
  private static final double LOOSE_JITTER = 0.25;

  /** In log-likelihood. */
  private static final double LEAD = 22;

  private static final double LAG = 4;

  private static final double MISSED = 0.03;
  private static final double PAUSED = 0.02;
  private static final double PAUSES_END_PER_SECOND = 0.4;
  private static final double HUGE = 1e100;

  /** The likeliest of all paces, roughly. */
  static Pace of(double[] ratios, double rateHz) {
    return likeliest(
        DoubleStream.iterate(PERIODS_S.low(), PERIODS_S::contains, s -> s * (1 + USUAL_JITTER))
            .mapToObj(s -> new Pace(s, USUAL_JITTER, rateHz)),
        ratios);
  }

  /** The likeliest of the paces near this. */
  Pace refined(double[] ratios) {
    return likeliest(
        Stream.of(0.99, 1.0, 1.01)
            .flatMap(
                by ->
                    Stream.of(0.02, 0.03, 0.045, 0.07)
                        .map(share -> new Pace(by * periodS, share, rateHz))),
        ratios);
  }

  /**
   * Whether it fits clearly better than a faster and a slower pace, and about as well as none.
   * Noise with spikes of one sign, such as a rectified EMG, fits any pace somewhat, and none best.
   */
  boolean isKept(double[] ratios) {
    double fit = logLikelihood(ratios);
    double rivals =
        DoubleStream.of(periodS / RIVAL, periodS * RIVAL)
            .map(s -> new Pace(s, jitter, rateHz).logLikelihood(ratios))
            .average()
            .orElseThrow();
    return fit > Math.max(0, rivals) + LEAD
        && fit > new Pace(periodS, LOOSE_JITTER, rateHz).logLikelihood(ratios) - LAG;
  }

  double logLikelihood(double[] ratios) {
    return forward(binned(ratios), (bin, sum, logScale) -> {});
  }

  /** The probability of an occurrence at each sample. */
  double[] chances(double[] ratios) {
    double[] bins = binned(ratios);
    int last = bins.length - 1;
    double[] logs = new double[bins.length];
    double total = forward(bins, (bin, sum, logScale) -> logs[bin] += Math.log(sum) + logScale);
    forward(
        IntStream.rangeClosed(0, last).mapToDouble(bin -> bins[last - bin]).toArray(),
        (bin, sum, logScale) -> logs[last - bin] += Math.log(sum) + logScale);
    // Going backwards, a run pays for its end as for a start.
    double[] shares =
        DoubleStream.of(logs).map(log -> Math.exp(log - total) * PAUSED / startsPerBin()).toArray();
    int width = width();
    double[] chances = new double[ratios.length];
    Arrays.setAll(chances, t -> shares[t / width] * (1 - MISSED) * ratios[t] / width);
    return chances;
  }

  private static Pace likeliest(Stream<Pace> paces, double[] ratios) {
    return paces
        .map(pace -> Map.entry(pace, pace.logLikelihood(ratios)))
        .max(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  /** Time is counted in bins about as wide as the jitter, which makes the sums quick. */
  private int width() {
    return (int) Math.max(1, Math.min(jitter, USUAL_JITTER) * periodS * rateHz);
  }

  private double startsPerBin() {
    return PAUSES_END_PER_SECOND * width() / rateHz;
  }

  private double[] binned(double[] ratios) {
    int width = width();
    double[] bins = new double[(ratios.length + width - 1) / width];
    for (int bin = 0; bin < bins.length; bin++) {
      double sum = 0;
      for (int t = bin * width; t < Math.min(ratios.length, (bin + 1) * width); t++) {
        sum += ratios[t];
      }
      bins[bin] = MISSED + (1 - MISSED) * sum / width;
    }
    return bins;
  }

  /** Takes the sum over all sequences that lead to a bin, before the bin's own ratio. */
  private interface Arrivals {
    void accept(int bin, double sum, double logScale);
  }

  private double forward(double[] bins, Arrivals arrivals) {
    double period = periodS * rateHz / width();
    int soonest = (int) Math.max(1, period * (1 - 3 * jitter));
    double[] next =
        MathArrays.normalizeArray(
            IntStream.rangeClosed(soonest, (int) Math.ceil(period * (1 + 3 * jitter)))
                .mapToDouble(apart -> Math.exp(-0.5 * Math.pow((apart / period - 1) / jitter, 2)))
                .toArray(),
            1 - PAUSED);
    double starts = startsPerBin();
    double[] sums = new double[bins.length + soonest];
    double waiting = 1;
    double logScale = 0;
    for (int bin = 0; bin < sums.length; bin++) {
      if (bin < bins.length) {
        double sum = waiting * starts;
        for (int k = 0; k < Math.min(next.length, bin - soonest + 1); k++) {
          sum += next[k] * sums[bin - soonest - k];
        }
        arrivals.accept(bin, sum, logScale);
        sums[bin] = sum * bins[bin];
      }
      waiting = waiting * (1 - starts) + (bin < soonest ? 0 : PAUSED * sums[bin - soonest]);
      if (sums[bin] > HUGE || waiting < 1 / HUGE / HUGE) {
        double scale = sums[bin] > HUGE ? HUGE : 1 / HUGE;
        waiting /= scale;
        for (int old = Math.max(0, bin - soonest - next.length); old <= bin; old++) {
          sums[old] /= scale;
        }
        logScale += Math.log(scale);
      }
    }
    return Math.log(waiting) + logScale;
  }
}
