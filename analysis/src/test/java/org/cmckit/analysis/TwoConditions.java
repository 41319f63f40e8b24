package org.cmckit.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cmckit.analysis.compare.CompareAnalysis;
import org.cmckit.analysis.compare.CompareResult;
import org.cmckit.analysis.compare.MscDifference;
import org.cmckit.analysis.compare.Pairing;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Fft;
import org.cmckit.core.internal.Parallel;
import org.cmckit.core.internal.Seeds;
import org.cmckit.core.internal.inference.SignFlips;

/**
 * A simulated experiment with two conditions at 96 Hz. Unless it says otherwise, trials last 1 s,
 * and the true MSC is the same at every frequency.
 */
record TwoConditions(String name, CompareAnalysis analysis, LongFunction<List<SignalPair>> data) {
  static final double RATE_HZ = 96;
  static final CompareAnalysis QUICK = CompareAnalysis.withDefaults().withPermutations(99);

  /** How often the test fires, how often the interval covers, and the estimate's mean. */
  record Tally(double fires, double different, double covers, double meanDifference) {}

  /** What one condition's signals are like. */
  record Model(int trials, double seconds, DoubleUnaryOperator msc, DoubleUnaryOperator phaseRad) {
    static Model flat(int trials, double msc) {
      return new Model(trials, 1, hertz -> msc, hertz -> delay(hertz, 0.02));
    }

    Model within(double lowHz, double highHz) {
      return new Model(
          trials,
          seconds,
          hertz -> hertz >= lowHz && hertz < highHz ? msc.applyAsDouble(hertz) : 0,
          phaseRad);
    }

    Model lasting(double value) {
      return new Model(trials, value, msc, phaseRad);
    }

    Model turned(double delayS, double constantRad) {
      return new Model(trials, seconds, msc, hertz -> delay(hertz, delayS) + constantRad);
    }

    /** Trials cut back to back from one stationary signal, so that leakage is as in a recording. */
    SignalPair simulate(long seed) {
      SplittableRandom random = Seeds.random(seed, "condition", 0);
      int samples = (int) Math.round(seconds * RATE_HZ);
      int length = Integer.highestOneBit(2 * trials * samples - 1);
      Fft fft = Fft.of(length);
      double[][] parts = new double[4][fft.bins()];
      for (int k = 1; k < length / 2; k++) {
        double hertz = k * RATE_HZ / length;
        double gain = Math.sqrt(msc.applyAsDouble(hertz));
        double cos = gain * Math.cos(phaseRad.applyAsDouble(hertz));
        double sin = gain * Math.sin(phaseRad.applyAsDouble(hertz));
        double own = Math.sqrt(1 - gain * gain);
        parts[0][k] = random.nextGaussian();
        parts[1][k] = random.nextGaussian();
        parts[2][k] = cos * parts[0][k] - sin * parts[1][k] + own * random.nextGaussian();
        parts[3][k] = sin * parts[0][k] + cos * parts[1][k] + own * random.nextGaussian();
      }
      return new SignalPair(
          cut("eeg", fft.inverse(parts[0], parts[1]), samples),
          cut("emg", fft.inverse(parts[2], parts[3]), samples));
    }

    private Trials cut(String name, double[] signal, int samples) {
      double scale = 1 / Math.sqrt(StatUtils.sumSq(signal) / signal.length);
      return Trials.continuous(name, MathArrays.scale(scale, signal), RATE_HZ)
          .pieces(0, samples, trials);
    }

    private static double delay(double hertz, double seconds) {
      return -2 * Math.PI * hertz * seconds;
    }
  }

  static TwoConditions between(String name, Model a, Model b) {
    return between(name, a::simulate, b::simulate);
  }

  static TwoConditions between(
      String name, LongFunction<SignalPair> a, LongFunction<SignalPair> b) {
    return new TwoConditions(
        name, QUICK, seed -> List.of(a.apply(2 * seed), b.apply(2 * seed + 1)));
  }

  /** The first second of each trial against the rest, with a gain that the whole trial shares. */
  static TwoConditions paired(String name, Model whole, double gainSpread) {
    return new TwoConditions(
        name,
        QUICK.withPairing(Pairing.BY_TIME),
        seed -> {
          SignalPair pair = withSharedGain(whole.simulate(seed), gainSpread, seed);
          int end = pair.eeg().sampleCount();
          return List.of(
              Scenes.eachSide(pair, side -> side.slice(0, (int) RATE_HZ)),
              Scenes.eachSide(pair, side -> side.slice((int) RATE_HZ, end)));
        });
  }

  TwoConditions with(UnaryOperator<CompareAnalysis> change) {
    return new TwoConditions(name, change.apply(analysis), data);
  }

  TwoConditions changingA(BiFunction<SignalPair, Long, SignalPair> change) {
    return new TwoConditions(
        name,
        analysis,
        seed -> {
          List<SignalPair> both = data.apply(seed);
          return List.of(change.apply(both.get(0), seed), both.get(1));
        });
  }

  TwoConditions withGainsInA(double ofEeg, double ofEmg) {
    return changingA(
        (pair, seed) ->
            new SignalPair(
                pair.eeg().map(x -> MathArrays.scale(ofEeg, x)),
                pair.emg().map(x -> MathArrays.scale(ofEmg, x))));
  }

  CompareResult run(long seed) {
    List<SignalPair> both = data.apply(seed);
    return analysis.withSeed(seed).run(Scenes.prepared(both.get(0)), Scenes.prepared(both.get(1)));
  }

  /** Runs the seeds from 1 on, and prints a row for the manual. */
  Tally tally(int runs, double trueDifference) {
    List<double[]> outcomes =
        Parallel.map(
            runs,
            run -> {
              CompareResult result = run(run + 1L);
              MscDifference size = result.strongest().inBand();
              return new double[] {
                result.differ() ? 1 : 0,
                result.conclusion() == CompareResult.Conclusion.DIFFERENT ? 1 : 0,
                size.lower() <= trueDifference && trueDifference <= size.upper() ? 1 : 0,
                size.value()
              };
            });
    double[] means =
        MathArrays.scale(1.0 / runs, outcomes.stream().reduce(MathArrays::ebeAdd).orElseThrow());
    System.out.printf(
        Locale.ROOT,
        "| %s | %d runs | p <= 0.05 in %.2f%% | different in %.2f%% | covered in %.1f%% | error %+.4f |%n",
        name,
        runs,
        100 * means[0],
        100 * means[1],
        100 * means[2],
        means[3] - trueDifference);
    return new Tally(means[0], means[1], means[2], means[3]);
  }

  /** Both sides of each trial multiplied by one log-normal gain. */
  static SignalPair withSharedGain(SignalPair pair, double sigma, long seed) {
    SplittableRandom random = Seeds.random(seed, "gain", 0);
    double[] gains = new double[pair.eeg().trialCount()];
    Arrays.setAll(gains, trial -> Math.exp(sigma * random.nextGaussian()));
    return Scenes.eachSide(pair, side -> SignFlips.apply(gains, side));
  }
}
