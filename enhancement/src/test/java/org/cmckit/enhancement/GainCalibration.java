package org.cmckit.enhancement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Parallel;
import org.cmckit.core.simulation.Simulator;
import org.cmckit.core.spectral.Msc;
import org.cmckit.enhancement.internal.TrialValues;
import org.cmckit.testing.Rates;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The interval of the held-out gain, on which the claim of a gain rests. */
@Tag("simulation")
@Tag("long")
class GainCalibration {
  private static final int RUNS = Integer.getInteger("runs", 2000);
  private static final long FIRST_SEED = Long.getLong("seed", 0);
  private static final Enhancer LINEAR =
      MatchedEnhancer.withDefaults().withShrinkage(MatchedEnhancer.Shrinkage.NONE);

  /** The truth is what the folds' own models reach on endless new trials. */
  @ParameterizedTest
  @CsvSource({"60, -3", "60, -10", "120, -6"})
  void theIntervalCoversTheGainOnNewTrials(int trials, double snrDb) {
    Simulator model = Small.TRIALS.withTrials(trials).withSnrDb(snrDb);
    SignalPair fresh = model.withTrials(30_000).simulate(-1);
    Map<Probe, TrialValues.Sums> truths = new ConcurrentHashMap<>();
    Function<Probe, TrialValues.Sums> truth =
        probe -> {
          // Not computeIfAbsent, which must not wait for other parallel work.
          if (!truths.containsKey(probe)) {
            truths.put(probe, probe.read(fresh.eeg(), fresh.emg()).sums());
          }
          return truths.get(probe);
        };
    List<Boolean> covered =
        Parallel.map(
            RUNS,
            run -> {
              SignalPair pair = model.simulate(FIRST_SEED + run);
              Watched enhancer = new Watched(LINEAR, new Watched(LINEAR.baseline(), null));
              Range interval =
                  CrossValidation.folds(5)
                      .score(enhancer, pair.eeg(), pair.emg())
                      .gainInterval()
                      .orElseThrow();
              return interval.contains(
                  enhancer.onNewTrials(truth) - enhancer.baseline.onNewTrials(truth));
            });

    assertThat(
            Rates.shown(
                "coverage, " + trials + " trials at " + snrDb + " dB",
                Collections.frequency(covered, true) / (double) RUNS))
        .isGreaterThanOrEqualTo(0.93);
  }

  @Test
  void noGainIsCreditedWithoutCoupling() {
    assertThat(
            credited("uncoupled", LINEAR, Small.TRIALS.withCoupling(Simulator.Coupling.UNCOUPLED)))
        .isLessThanOrEqualTo(0.05);
  }

  @Test
  void anEnhancerThatOnlyEqualsItsBaselineIsNotCredited() {
    Function<Range, Enhancer> peakIn =
        times -> new RawPeak(PeakSearch.withDefaults().withSearchS(times));
    Enhancer laterHalf =
        new Watched(
            peakIn.apply(new Range(0.31, 0.44)),
            new Watched(peakIn.apply(new Range(0.06, 0.19)), null));

    assertThat(credited("an equal enhancer", laterHalf, Small.TRIALS.withSnrDb(-6)))
        .isLessThanOrEqualTo(0.05);
  }

  private static double credited(String label, Enhancer enhancer, Simulator model) {
    return Rates.shown(
        "credited, " + label,
        Rates.of(
            RUNS,
            seed -> {
              SignalPair pair = model.simulate(FIRST_SEED + seed);
              return CrossValidation.folds(5)
                      .score(enhancer, pair.eeg(), pair.emg())
                      .gainInterval()
                      .orElseThrow()
                      .low()
                  > 0;
            }));
  }

  /** Remembers where each fit reads, and the phase and power that it saw there. */
  private static final class Watched implements Enhancer {
    private record Fit(Probe probe, TrialValues.Sums training) {}

    private final Enhancer inner;
    private final Watched baseline;
    private final List<Fit> fits = Collections.synchronizedList(new ArrayList<>());

    Watched(Enhancer inner, Watched baseline) {
      this.inner = inner;
      this.baseline = baseline;
    }

    @Override
    public EnhancerModel fit(Trials eeg, Trials emg) {
      EnhancerModel model = inner.fit(eeg, emg);
      fits.add(new Fit(model.probe(), model.probe().read(eeg, emg).sums()));
      return model;
    }

    @Override
    public Enhancer baseline() {
      return baseline;
    }

    double onNewTrials(Function<Probe, TrialValues.Sums> truth) {
      Complex cross = Complex.ZERO;
      double powerX = 0;
      double powerY = 0;
      for (Fit fit : fits) {
        TrialValues.Sums seen = fit.training();
        TrialValues.Sums unseen = truth.apply(fit.probe());
        Complex phase = new Complex(seen.crossReal(), -seen.crossImaginary());
        cross =
            cross.add(
                new Complex(unseen.crossReal(), unseen.crossImaginary())
                    .multiply(phase)
                    .divide(phase.abs() * Math.sqrt(seen.powerX() * seen.powerY())));
        powerX += unseen.powerX() / seen.powerX();
        powerY += unseen.powerY() / seen.powerY();
      }
      return Msc.of(cross.getReal(), cross.getImaginary(), powerX, powerY);
    }
  }
}
