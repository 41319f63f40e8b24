package org.cmckit.enhancement;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Parallel;
import org.cmckit.core.internal.Seeds;
import org.cmckit.core.internal.Text;
import org.cmckit.core.simulation.Simulator;
import org.cmckit.core.simulation.Simulator.Coupling;

/** False positives and power of the detection test. */
public final class DetectionFigures {
  static final Simulator STEADY = Simulator.withDefaults().withSnrDb(-22);
  static final Simulator UNCOUPLED = STEADY.withCoupling(Coupling.UNCOUPLED);
  static final Simulator NARROW =
      STEADY.withBand(new Range(20, 24)).withDelaysS(19 / 1024.0).withSnrDb(-26);

  private DetectionFigures() {}

  /** The drive is on for 0.5 s of 4 s, from a time that differs between experiments. */
  static Simulator brief(int experiment) {
    return briefFrom(Seeds.random(0, "onset", experiment).nextDouble(0, 3.5));
  }

  static Simulator briefFrom(double onset) {
    return NARROW.withSnrDb(-23).withDurationS(4).withActiveS(new Range(onset, onset + 0.5));
  }

  static double detected(Detector detector, IntFunction<Simulator> model, int experiments) {
    return share(
        experiments,
        i -> {
          SignalPair pair = model.apply(i).simulate(i);
          return detector.withSeed(i).detect(pair.eeg(), pair.emg()).coupled();
        });
  }

  /** False positives of a scan of uncoupled EEG channels. */
  static double scanFires(Detector detector, Simulator model, int channels, int experiments) {
    return share(
        experiments,
        i -> {
          SignalPair pair = model.simulate(i);
          Trials eeg = pair.eeg();
          for (int channel = 1; channel < channels; channel++) {
            eeg = eeg.join(model.simulate(Seeds.derive(i, "channel", channel)).eeg());
          }
          return detector.withSeed(i).detect(eeg, pair.emg()).coupled();
        });
  }

  /** The power of the largest STFT coherence, with its 5% threshold from uncoupled experiments. */
  static double largestCoherencePower(Simulator model, int experiments) {
    Simulator uncoupled = model.withCoupling(Coupling.UNCOUPLED);
    double threshold =
        Parallel.map(experiments, i -> largestCoherence(uncoupled, -1 - i)).stream()
            .sorted()
            .toList()
            .get((int) Math.ceil(0.95 * (experiments + 1)) - 1);
    return share(experiments, i -> largestCoherence(model, i) > threshold);
  }

  private static double largestCoherence(Simulator model, long seed) {
    SignalPair pair = model.simulate(seed);
    return PeakSearch.withDefaults().find(pair.eeg(), pair.emg()).msc(pair.eeg(), pair.emg());
  }

  private static double share(int experiments, IntPredicate fires) {
    return IntStream.range(0, experiments).parallel().filter(fires).count() / (double) experiments;
  }

  /** Takes the number of experiments, 1000 by default. */
  public static void main(String[] arguments) {
    int n = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1000;
    Detector test = Detector.withDefaults();
    System.out.println("| Case | Fires at alpha 0.05 |\n|---|---|");
    row("Uncoupled", detected(test, i -> UNCOUPLED, n), n);
    row("Uncoupled, shared gain", detected(test, i -> UNCOUPLED.withGainSpread(0.7), n), n);
    row("Uncoupled, 30 trials", detected(test, i -> UNCOUPLED.withTrials(30), n), n);
    row("Steady", detected(test, i -> STEADY, n), n);
    row("Narrow", detected(test, i -> NARROW, n), n);
    row("Brief, at a random time", detected(test, DetectionFigures::brief, n), n);
    row("Brief, in mid-trial", detected(test, i -> briefFrom(1.75), n / 2), n / 2);
    row("Steady, largest STFT coherence", largestCoherencePower(STEADY, n), n);
    row("The same with 600 trials", largestCoherencePower(STEADY.withTrials(600), n), n);
    Simulator continuous = UNCOUPLED.withTrials(1).withDurationS(100).withSamplingRateHz(256);
    row("Uncoupled, continuous 100 s", detected(test, i -> continuous, n), n);
    Simulator small = UNCOUPLED.withTrials(50).withSamplingRateHz(256);
    row("Scan of 32 uncoupled channels", scanFires(test.withSurrogates(199), small, 32, n), n);
  }

  private static void row(String name, double share, int experiments) {
    System.out.println(
        Text.format(
            "| %s | %.3f ± %.3f |", name, share, Math.sqrt(share * (1 - share) / experiments)));
  }
}
