package org.cmckit.core.statistics;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cmckit.core.Range;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Parallel;
import org.cmckit.core.internal.Seeds;
import org.cmckit.core.simulation.FlatCoherence;
import org.cmckit.core.spectral.ChannelScan;
import org.cmckit.core.spectral.CoherenceSpectrum;
import org.cmckit.core.spectral.Msc;
import org.cmckit.core.spectral.Welch;
import org.cmckit.core.spectral.Window;

/** How often limits, intervals, the comparison and the channel scan err, by simulation. */
public final class CalibrationFigures {
  static final List<String> WINDOWS =
      List.of("hann", "hamming", "blackman", "kaiser:10", "rectangular");
  static final double[] OVERLAPS = {0, 0.5, 0.7, 0.9};

  private static final int RATE_HZ = 256;
  private static final Range INTERIOR = new Range(4, 123);

  private CalibrationFigures() {}

  public static void main(String[] arguments) {
    System.out.println("False positives (%) at 0, 50, 70, 90% overlap; 20, then 100 lengths");
    for (String window : WINDOWS) {
      System.out.printf("%-12s", window);
      for (int lengths : new int[] {20, 100}) {
        for (double overlap : OVERLAPS) {
          Welch welch = Welch.withDefaults().withWindow(Window.parse(window)).withOverlap(overlap);
          System.out.printf(" %.1f", 100 * falsePositives(welch, lengths, 1000));
        }
      }
      System.out.println();
    }
    System.out.println("Coverage (%) at true MSC 0.05, 0.1, 0.3, 0.5, 0.8");
    for (int lengths : new int[] {20, 100}) {
      for (double overlap : new double[] {0, 0.7}) {
        System.out.printf("%d lengths, overlap %.1f:", lengths, overlap);
        for (double msc : new double[] {0.05, 0.1, 0.3, 0.5, 0.8}) {
          Welch welch = Welch.withDefaults().withOverlap(overlap);
          System.out.printf(" %.1f", 100 * coverage(welch, msc, lengths, 300));
        }
        System.out.println();
      }
    }
    System.out.println("Equal MSC called different (%) at true MSC 0, 0.05, 0.3, 0.8");
    for (int[] counts : new int[][] {{10, 10}, {100, 100}, {20, 500}}) {
      System.out.printf("%d against %d segments:", counts[0], counts[1]);
      for (double msc : new double[] {0, 0.05, 0.3, 0.8}) {
        System.out.printf(" %.1f", 100 * calledDifferent(counts[0], counts[1], msc, 5000));
      }
      System.out.println();
    }
    System.out.printf(
        "A scan of 32 uncoupled channels fires (%%): 60 s %.1f; 40 trials of 2 s %.1f%n",
        100 * scanFires(1, 60, 2000), 100 * scanFires(40, 2, 2000));
  }

  static double falsePositives(Welch welch, int lengths, int runs) {
    return mean(
        Parallel.map(
            runs,
            run -> {
              CoherenceSpectrum spectrum = simulate(welch, 0, lengths, run);
              double limit = Msc.limit(spectrum.segmentation().effectiveSegments(), 0.05);
              int[] bins = spectrum.definedBinsIn(INTERIOR);
              return IntStream.of(bins).filter(bin -> spectrum.msc(bin) > limit).count()
                  / (double) bins.length;
            }));
  }

  /** An interval covers just when the estimate lies in the central 95% under the true MSC. */
  static double coverage(Welch welch, double msc, int lengths, int runs) {
    return mean(
        Parallel.map(
            runs,
            run -> {
              CoherenceSpectrum spectrum = simulate(welch, msc, lengths, run);
              MscDistribution truth =
                  MscDistribution.of(spectrum.segmentation().effectiveSegments(), msc);
              int[] bins = spectrum.definedBinsIn(INTERIOR);
              return IntStream.of(bins)
                      .filter(bin -> Math.abs(truth.cdf(spectrum.msc(bin)) - 0.5) <= 0.475)
                      .count()
                  / (double) bins.length;
            }));
  }

  static double calledDifferent(int first, int second, double msc, int runs) {
    return mean(
        Parallel.map(
            runs,
            run -> {
              SplittableRandom random = Seeds.random(1, "comparison", run);
              double a = sampleMsc(first, msc, random);
              double b = sampleMsc(second, msc, random);
              return MscComparison.of(first, a, second, b, 0.95).p() <= 0.05 ? 1.0 : 0.0;
            }));
  }

  /** The channels share a source, as neighbouring electrodes do, and none is tied to the EMG. */
  static double scanFires(int trials, int seconds, int runs) {
    int rate = 80;
    List<String> names = IntStream.range(0, 32).mapToObj(c -> "E" + c).toList();
    return mean(
        Parallel.map(
            runs,
            run -> {
              SplittableRandom random = Seeds.random(1, "scan", run);
              double[][][] eeg = new double[trials][names.size()][seconds * rate];
              double[][] emg = new double[trials][seconds * rate];
              for (int trial = 0; trial < trials; trial++) {
                for (int t = 0; t < seconds * rate; t++) {
                  emg[trial][t] = random.nextGaussian();
                  double shared = random.nextGaussian();
                  for (double[] channel : eeg[trial]) {
                    channel[t] = shared + random.nextGaussian();
                  }
                }
              }
              ChannelScan.Ranking ranking =
                  ChannelScan.withDefaults()
                      .withSurrogates(99)
                      .withSeed(run)
                      .scan(Trials.of(names, eeg, rate), Trials.of("emg", emg, rate));
              return ranking.ranks().get(0).p() <= 0.05 ? 1.0 : 0.0;
            }));
  }

  private static double sampleMsc(int segments, double msc, SplittableRandom random) {
    double[] sums = new double[4];
    for (int segment = 0; segment < segments; segment++) {
      double a = random.nextGaussian();
      double b = random.nextGaussian();
      double c = Math.sqrt(msc) * a + Math.sqrt(1 - msc) * random.nextGaussian();
      double d = Math.sqrt(msc) * b + Math.sqrt(1 - msc) * random.nextGaussian();
      sums[0] += a * c + b * d;
      sums[1] += a * d - b * c;
      sums[2] += a * a + b * b;
      sums[3] += c * c + d * d;
    }
    return Msc.of(sums[0], sums[1], sums[2], sums[3]);
  }

  private static CoherenceSpectrum simulate(Welch welch, double msc, int lengths, int run) {
    Trials pair = FlatCoherence.of(msc).generate(1, lengths, RATE_HZ, run);
    return welch.estimate(pair.pick("eeg"), pair.pick("emg"));
  }

  private static double mean(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
  }
}
