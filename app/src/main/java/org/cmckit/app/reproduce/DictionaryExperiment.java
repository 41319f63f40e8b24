package org.cmckit.app.reproduce;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Threads;
import org.cmckit.core.internal.Parallel;
import org.cmckit.core.internal.Seeds;
import org.cmckit.core.simulation.Simulator;
import org.cmckit.core.spectral.Stft;
import org.cmckit.dictionary.Admm;
import org.cmckit.dictionary.Blotless;
import org.cmckit.dictionary.DictionaryLearner;
import org.cmckit.dictionary.KSvd;
import org.cmckit.dictionary.SimCo;
import org.cmckit.enhancement.ChanceLevel;
import org.cmckit.enhancement.PeakSearch;
import org.cmckit.enhancement.Probe;
import org.cmckit.enhancement.Selection;
import org.cmckit.enhancement.SparseEnhancer;
import org.cmckit.enhancement.SparseModel;

/** The simulation of Du et al.: three learners and two kinds of selection on the same trials. */
record DictionaryExperiment(Simulator simulator, int repetitions, int iterations) {
  static final List<String> LEARNERS = List.of("K-SVD", "SimCO", "BLOTLESS");
  static final int K_SVD = 0;
  static final int SIMCO = 1;
  static final int BLOTLESS = 2;
  static final int SURROGATES = 20;

  private static final double LOWEST_DB = -40;
  private static final double HIGHEST_DB = 0;
  private static final double ACCURACY_DB = 0.02;

  /** One learner's error after each iteration, and the coded MSC at the raw peak and at its own. */
  record Learned(List<Double> errors, double atRawPeak, double atNewPeak) {}

  /** A selection's MSC in sample and by chance, and the processor time of one surrogate. */
  record Selected(double enhanced, double chance, double milliseconds) {}

  /** One simulated experiment; the last two values are from new trials. */
  record Repetition(
      double original,
      List<Learned> learned,
      Selected rowWise,
      Selected perCoefficient,
      double newOriginal,
      double newRowWise) {}

  /** The repetitions at one level of noise. */
  record Level(double snrDb, List<Repetition> repetitions) {}

  static DictionaryExperiment of(Run run) {
    return new DictionaryExperiment(
        Simulator.withDefaults(), run.repetitions(2, 10), run.quick() ? 3 : 15);
  }

  /** Runs at the SNR at which the mean raw peak of these very repetitions is the given one. */
  Level at(String name, double original, Run run) {
    UnivariateFunction excess =
        snrDb ->
            run
                    .repeat(
                        name,
                        repetitions,
                        seed -> peakMsc(simulator.withSnrDb(snrDb).simulate(seed)))
                    .stream()
                    .mapToDouble(Double::doubleValue)
                    .map(peak -> peak / repetitions)
                    .sum()
                - original;
    double snrDb =
        excess.value(LOWEST_DB) >= 0
            ? LOWEST_DB
            : new BrentSolver(ACCURACY_DB).solve(100, excess, LOWEST_DB, HIGHEST_DB);
    return new Level(
        snrDb, run.repeat(name, repetitions, seed -> once(simulator.withSnrDb(snrDb), seed)));
  }

  private static double peakMsc(SignalPair trials) {
    return msc(PeakSearch.withDefaults().find(trials.eeg(), trials.emg()), trials);
  }

  private Repetition once(Simulator source, long seed) {
    SignalPair trials = source.simulate(seed);
    List<DictionaryLearner> learners =
        List.of(
            KSvd.withDefaults().withIterations(iterations),
            SimCo.withDefaults().withIterations(iterations),
            Blotless.withDefaults().withIterations(iterations));
    List<SparseModel> models =
        Parallel.map(
            learners.size(), i -> enhancer(learners.get(i), seed).fit(trials.eeg(), trials.emg()));
    SparseModel rowWise = models.get(BLOTLESS);
    SparseEnhancer sameAtoms = enhancer((signals, size, unused) -> rowWise.dictionary(), seed);
    SparseEnhancer single = sameAtoms.withSelection(Selection.PER_COEFFICIENT);
    SignalPair fresh = source.simulate(Seeds.derive(seed, "new trials", 0));
    return new Repetition(
        msc(rowWise.probe(), trials),
        models.stream().map(model -> learned(model, trials)).toList(),
        selected(sameAtoms, rowWise, trials, seed),
        selected(single, single.fit(trials.eeg(), trials.emg()), trials, seed),
        msc(rowWise.probe(), fresh),
        rowWise.msc(fresh.eeg(), fresh.emg()));
  }

  private static SparseEnhancer enhancer(DictionaryLearner learner, long seed) {
    return new SparseEnhancer(learner, Admm.withDefaults(), Selection.ROW_WISE).withSeed(seed);
  }

  private static Learned learned(SparseModel model, SignalPair trials) {
    SignalPair coded = model.beforeSelection(trials.eeg(), trials.emg());
    // The new search keeps to the raw one's frames, so that it cannot step over the raw peak.
    int first =
        model.probe().eegStart(coded.eeg())
            % Stft.withDefaults().hopSamples(coded.eeg().samplingRateHz());
    int end = coded.eeg().sampleCount();
    return new Learned(
        Arrays.stream(model.dictionary().errorHistory()).boxed().toList(),
        msc(model.probe(), coded),
        peakMsc(new SignalPair(coded.eeg().slice(first, end), coded.emg().slice(first, end))));
  }

  // On one thread, so that its processor time covers all the work and none of the machine's load.
  private static Selected selected(
      SparseEnhancer enhancer, SparseModel model, SignalPair trials, long seed) {
    double enhanced = model.msc(trials.eeg(), trials.emg());
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    return Threads.limit(
        1,
        () -> {
          long start = clock.getCurrentThreadCpuTime();
          double chance =
              ChanceLevel.of(enhancer, model, trials.eeg(), trials.emg(), SURROGATES, seed).mean();
          return new Selected(
              enhanced, chance, (clock.getCurrentThreadCpuTime() - start) / 1e6 / SURROGATES);
        });
  }

  private static double msc(Probe probe, SignalPair signals) {
    return probe.msc(signals.eeg(), signals.emg());
  }
}
