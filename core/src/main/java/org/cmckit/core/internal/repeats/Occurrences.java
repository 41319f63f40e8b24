package org.cmckit.core.internal.repeats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cmckit.core.internal.Robust;
import org.cmckit.core.spectral.Window;
import org.jspecify.annotations.Nullable;

/**
 * When one waveform comes in one signal. The waveform and the probability of each candidate are
 * fitted in turn, as a mixture of noise and matches.
 *
 * <p>No other signal has a say: times picked for two signals at once would be those at which their
 * noise agrees, and subtracting there would make coherence of its own.
 */
public final class Occurrences {
  /** A signal that is sampled more slowly cannot show a brief waveform. */
  public static final double SLOWEST_HZ = 20;

  private static final double BEFORE_S = 0.1;
  private static final double AFTER_S = 0.15;

  private static final double APART_S = Renewal.APART_S;
  private static final int ROUNDS = 7;

  /** A pace is sought from this round on, unless each occurrence is plain without one. */
  private static final int PACED_FROM = 3;

  private static final int PACED_ROUNDS = 5;
  private static final double NEEDS_NO_PACE = 7;

  private static final double LEAST_UPRIGHT = 0.8;
  private static final double LEAST_CANDIDATE = 1.2;
  private static final int FEWEST = 4;

  /** A match of this many deviations is seldom noise. */
  private static final double DISTINCT = 4.5;

  private static final double SELDOM_MISSED = 5.5;
  private static final double SURE = 0.85;

  private static final double MOST_PER_SECOND = 3.5;

  /** How sharply a match peaks, as the angular frequency of a waveform in the beta band. */
  private static final double SHARPNESS = 2 * Math.PI * 30;

  private final Whitened signal;
  private final int before;
  private final double[] waveform;
  private double[] match = {};
  private int[] peaks = {};
  private double[] chances = {};

  /**
   * The mean match of an occurrence in deviations of the noise, and its variance beyond the
   * noise's.
   */
  private double size = Double.NaN;

  private double spread;
  private Renewal renewal = new Renewal(1);
  private @Nullable Pace pace;
  private boolean paced;
  private IntPredicate teaches = sample -> true;

  private Occurrences(Whitened signal) {
    this.signal = signal;
    before = (int) (BEFORE_S * signal.rateHz);
    waveform = new double[before + (int) (AFTER_S * signal.rateHz)];
  }

  /**
   * Begins at the highest peaks of the envelope of a part of the signal. A repeated waveform has
   * one phase there, where a rhythm has any.
   */
  public static Optional<Occurrences> fromPeaks(Whitened signal, Analytic part) {
    Occurrences found = new Occurrences(signal);
    found.peaks = seeds(part, (int) (APART_S * signal.rateHz));
    found.chances = IntStream.of(found.peaks).mapToDouble(unused -> 1).toArray();
    return found.improved(ROUNDS);
  }

  /** Nothing is found yet, but matches can be judged as those of a waveform of this size. */
  static Occurrences ofSize(Whitened signal, double size) {
    Occurrences guess = new Occurrences(signal);
    guess.size = size;
    return guess;
  }

  /** Follows a pace from a first match of this size, with a waveform from some of the samples. */
  Optional<Occurrences> following(Pace near, double[] firstMatch, IntPredicate samples) {
    Occurrences found = ofSize(signal, size);
    found.match = firstMatch;
    found.teaches = samples;
    found.paced = true;
    found.follow(near);
    return found.improved(PACED_ROUNDS);
  }

  /** Each sample's match with the waveform, in deviations of the noise. */
  double[] match() {
    return match;
  }

  Optional<Pace> pace() {
    return Optional.ofNullable(pace);
  }

  /** On the recording's clock, for every candidate that has a {@linkplain #weights weight}. */
  public List<Double> timesS() {
    return likely()
        .mapToObj(i -> signal.source.clockS(Peaks.refined(match, peaks[i]) / signal.rateHz))
        .toList();
  }

  /** The expected size of each, which is 1 for a sure one of the usual size. */
  public List<Double> weights() {
    return likely().mapToObj(this::weight).toList();
  }

  /** The usual match, in deviations of the noise. */
  public double size() {
    return size;
  }

  /** Whether each stands out from the noise, and few come upside down. */
  public boolean areDistinct() {
    EitherWay both = eitherWay();
    double upright =
        IntStream.range(0, both.peaks.length)
                .filter(i -> match[both.peaks[i]] > 0)
                .mapToDouble(i -> both.weights[i])
                .sum()
            / StatUtils.sum(both.weights);
    return size >= DISTINCT && upright >= LEAST_UPRIGHT;
  }

  /** Whether {@link PacedSearch} found them, so that they are no bursts of a rhythm. */
  public boolean arePaced() {
    return paced;
  }

  /** Whether each stands so far out that it is seldom missed. */
  public boolean arePlain() {
    return size >= SELDOM_MISSED;
  }

  /**
   * Whether few can have been missed or misplaced, since each is plain, or their pace leaves no
   * doubt.
   */
  public boolean areWhollyFound() {
    return arePlain()
        || (pace != null
            && StatUtils.sumSq(chances) > SURE * count()
            && count() * pace.periodS() > SURE * seconds());
  }

  /** Whether they come more slowly than a motor unit's potentials, which carry true coupling. */
  public boolean areSparse() {
    int[] large = Peaks.of(match, Math.max(3, 0.7 * size), (int) (0.04 * signal.rateHz));
    long close =
        IntStream.range(1, large.length)
            .filter(i -> large[i] - large[i - 1] < APART_S * signal.rateHz)
            .count();
    return close <= 0.25 * large.length && count() <= MOST_PER_SECOND * seconds();
  }

  /** The beats in a minute, if they have the pace and the brief shape of a heart's. */
  public OptionalDouble beatsPerMinute() {
    int[] sure =
        IntStream.range(0, peaks.length).filter(i -> chances[i] > 0.5).map(i -> peaks[i]).toArray();
    return Heart.perMinute(signal, sure);
  }

  /**
   * The waveform, the right way up, wherever it is found either way up. That does not change with
   * the signal's sign, and so has nothing in common with a signal that is coupled to it linearly.
   */
  public double[] regardlessOfSign() {
    EitherWay both = eitherWay();
    return train(both.peaks, both.weights);
  }

  /** The waveform wherever it is expected. */
  public double[] expected() {
    return train(peaks, IntStream.range(0, peaks.length).mapToDouble(this::weight).toArray());
  }

  private double[] train(int[] at, double[] weights) {
    double[] sum = new double[match.length];
    for (int i = 0; i < at.length; i++) {
      for (int j = Math.max(0, before - at[i]);
          j < Math.min(waveform.length, sum.length + before - at[i]);
          j++) {
        sum[at[i] - before + j] += weights[i] * waveform[j];
      }
    }
    return sum;
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record EitherWay(int[] peaks, double[] weights) {}

  private EitherWay eitherWay() {
    double[] sizes = Arrays.stream(match).map(Math::abs).toArray();
    int[] at = Peaks.of(sizes, LEAST_CANDIDATE, 1);
    double[] weights =
        pace == null
            ? renewal.chances(secondsOf(at), logRatios(sizes, at))
            : Peaks.gathered(at, pace.chances(ratios(sizes)), reach());
    Arrays.setAll(weights, i -> weights[i] * amplitude(sizes[at[i]]));
    return new EitherWay(at, weights);
  }

  private static int[] seeds(Analytic part, int apart) {
    double[] guide = part.power();
    int[] ranked =
        IntStream.of(Peaks.of(guide, 0, apart))
            .boxed()
            .sorted(Comparator.comparingDouble(t -> -guide[t]))
            .mapToInt(t -> t)
            .toArray();
    Complex sum = Complex.ZERO;
    Complex best = Complex.ZERO;
    int count = 0;
    for (int k = 1; k <= ranked.length; k++) {
      sum = sum.add(part.phase(ranked[k - 1]));
      if (k >= FEWEST && sum.abs() / Math.sqrt(k) > best.abs()) {
        best = sum.divide(Math.sqrt(k));
        count = k;
      }
    }
    Complex usual = best.conjugate();
    return Arrays.stream(ranked, 0, count)
        .filter(t -> part.phase(t).multiply(usual).getReal() > 0)
        .toArray();
  }

  private Optional<Occurrences> improved(int rounds) {
    for (int round = 0; round < rounds && count() >= FEWEST - 0.5; round++) {
      improve(round == PACED_FROM);
    }
    return Optional.of(this).filter(unused -> count() >= FEWEST - 0.5);
  }

  private void improve(boolean seekPace) {
    average();
    double[] products = signal.correlated(waveform, before);
    match = MathArrays.scale(1 / Robust.deviationOfSome(products), products);
    // One huge pop must not set the size of all.
    double most =
        3
            * Robust.median(
                IntStream.range(0, peaks.length)
                    .filter(i -> chances[i] > 0.2)
                    .mapToDouble(i -> match[peaks[i]]));
    double[] heights = IntStream.of(peaks).mapToDouble(t -> Math.min(most, match[t])).toArray();
    double mean = MathArrays.linearCombination(chances, heights) / count();
    double variance =
        MathArrays.linearCombination(chances, MathArrays.ebeMultiply(heights, heights)) / count()
            - mean * mean;
    // A peak lies where the noise helps it.
    size = mean - 0.5 / mean;
    spread = Math.max(variance - 1, 0.01 * size * size);
    if (pace == null && seekPace && size < NEEDS_NO_PACE && size > 1) {
      double[] ratios = ratios(match);
      Pace found = Pace.of(ratios, signal.rateHz).refined(ratios);
      if (found.isKept(ratios)) {
        pace = found;
      }
    }
    if (pace != null && size > 1) {
      follow(pace);
      return;
    }
    renewal = new Renewal(count() / Math.max(0.3 * seconds(), seconds() - count() * APART_S));
    peaks = size > 1 ? Peaks.of(match, LEAST_CANDIDATE, 1) : new int[0];
    chances = renewal.chances(secondsOf(peaks), logRatios(match, peaks));
  }

  private void follow(Pace near) {
    double[] ratios = ratios(match);
    pace = near.refined(ratios);
    peaks = Peaks.of(match, 0, 1);
    chances = Peaks.gathered(peaks, pace.chances(ratios), reach());
  }

  /** How far from its peak an occurrence may lie, in samples. */
  private int reach() {
    return (int) Math.ceil(2 * signal.rateHz / SHARPNESS);
  }

  /** Each sample's likelihood against noise. A rare huge match counts as a large one. */
  double[] ratios(double[] heights) {
    double most = Math.min(size, NEEDS_NO_PACE) + 3;
    return DoubleStream.of(heights)
        .map(m -> Math.max(-1, Math.min(most, m)))
        .map(m -> Math.exp(logRatio(m)))
        .toArray();
  }

  private double logRatio(double height) {
    return height * height / 2
        - Math.pow(height - size, 2) / (2 + 2 * spread)
        - Math.log1p(spread) / 2;
  }

  private void average() {
    double[] x = signal.samples;
    int[] inside =
        likely()
            .filter(i -> teaches.test(peaks[i]))
            .filter(i -> peaks[i] >= before && peaks[i] - before + waveform.length <= x.length)
            .toArray();
    double[] norms =
        IntStream.of(inside)
            .mapToDouble(i -> Math.sqrt(StatUtils.sumSq(x, peaks[i] - before, waveform.length)))
            .toArray();
    double usual = Robust.median(DoubleStream.of(norms));
    Arrays.fill(waveform, 0);
    for (int k = 0; k < inside.length; k++) {
      double weight = chances[inside[k]] * Math.min(1, usual / norms[k]);
      for (int j = 0; j < waveform.length; j++) {
        waveform[j] += weight * x[peaks[inside[k]] - before + j];
      }
    }
    double[] taper = Window.tukey(0.5).weights(waveform.length);
    Arrays.setAll(waveform, j -> taper[j] * waveform[j]);
  }

  private double[] secondsOf(int[] samples) {
    return IntStream.of(samples).mapToDouble(t -> t / signal.rateHz).toArray();
  }

  /** The log of each peak's likelihood against noise, times its width in seconds. */
  private double[] logRatios(double[] heights, int[] at) {
    return IntStream.of(at)
        .mapToDouble(t -> heights[t])
        .map(m -> logRatio(m) + Math.log(Math.sqrt(2 * Math.PI / (size * m)) / SHARPNESS))
        .toArray();
  }

  private double weight(int candidate) {
    return chances[candidate] * amplitude(match[peaks[candidate]]);
  }

  private double amplitude(double height) {
    return 1 + (height / size - 1) * spread / (1 + spread);
  }

  private IntStream likely() {
    return IntStream.range(0, peaks.length).filter(i -> chances[i] > 0.01);
  }

  private double count() {
    return DoubleStream.of(chances).sum();
  }

  private double seconds() {
    return signal.samples.length / signal.rateHz;
  }
}
