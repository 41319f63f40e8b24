package org.cmckit.enhancement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Threads;
import org.cmckit.core.simulation.Simulator;
import org.cmckit.core.simulation.Simulator.Coupling;
import org.cmckit.enhancement.EnhancementFigures.Run;

/** What every enhancer that applies to new trials must do. */
abstract class EnhancerChecks {
  abstract Enhancer enhancer(PeakSearch search);

  Enhancer enhancer() {
    return enhancer(PeakSearch.withDefaults());
  }

  @Property(seed = "1", tries = 5)
  void unitsDoNotChangeTheResultAndAreRestored(
      @ForAll long seed, @ForAll @IntRange(min = -13, max = 6) int decade) {
    SignalPair pair = Small.TRIALS.simulate(seed);
    double unit = Math.pow(10, decade);
    SignalPair scaled = new SignalPair(Small.times(pair.eeg(), unit), Small.times(pair.emg(), 1e3));
    EnhancerModel plain = enhancer().fit(pair.eeg(), pair.emg());
    EnhancerModel other = enhancer().fit(scaled.eeg(), scaled.emg());

    assertThat(other.probe()).isEqualTo(plain.probe());
    assertThat(other.msc(scaled.eeg(), scaled.emg()))
        .isCloseTo(plain.msc(pair.eeg(), pair.emg()), within(1e-6));
    assertThat(Small.times(other.apply(scaled.eeg(), scaled.emg()).eeg(), 1 / unit).samples(0, 0))
        .containsExactly(plain.apply(pair.eeg(), pair.emg()).eeg().samples(0, 0), within(1e-5));
  }

  @Property(seed = "1", tries = 2)
  void theThreadCountChangesNothing(@ForAll long seed) {
    SignalPair pair = Small.TRIALS.simulate(seed);
    assertThat(Threads.limit(1, () -> everything(pair)))
        .isEqualTo(Threads.limit(4, () -> everything(pair)));
  }

  @Example
  void staysWithinTheSearchAndKeepsTheTimeAxis() {
    SignalPair pair = Small.TRIALS.withDurationS(2).simulate(1);
    var eeg = pair.eeg().withStartTimeS(-1);
    var emg = pair.emg().withStartTimeS(-1);
    PeakSearch search =
        PeakSearch.withDefaults().withBand(new Range(20, 24)).withSearchS(new Range(-0.5, -0.3));
    EnhancerModel model = enhancer(search).fit(eeg, emg);

    assertThat(model.probe().timeS()).isBetween(-0.5, -0.3);
    assertThat(model.probe().frequencyHz()).isBetween(20.0, 24.0);
    assertThat(model.apply(eeg, emg).eeg().startTimeS()).isBetween(-0.8, -0.3);
    assertThatThrownBy(() -> model.apply(pair.eeg(), pair.emg()))
        .hasMessageContaining("outside the trials");
    assertThatThrownBy(() -> model.apply(eeg.withSamplingRateHz(100), emg.withSamplingRateHz(100)))
        .hasMessageContaining("fitted at 128 Hz");
  }

  @Example
  void copesWithTwoShortTrials() {
    SignalPair pair = Small.TRIALS.withTrials(2).withDurationS(0.14).simulate(1);
    assertThat(enhancer().fit(pair.eeg(), pair.emg()).msc(pair.eeg(), pair.emg()))
        .isBetween(0.0, 1.0);
  }

  @Example
  @Tag("simulation")
  void heldOutCoherenceIsSmallWithoutCoupling() {
    Simulator uncoupled = Small.TRIALS.withTrials(200).withCoupling(Coupling.UNCOUPLED);
    List<Run> runs = EnhancementFigures.runs(enhancer(), uncoupled, 4, 10, true);
    assertThat(EnhancementFigures.mean(runs, Run::heldOut)).isLessThan(0.02);
  }

  @Example
  @Tag("simulation")
  void heldOutCoherenceForetellsNewTrials() {
    Simulator coupled = Small.TRIALS.withTrials(200).withSnrDb(0);
    List<Run> runs = EnhancementFigures.runs(enhancer(), coupled, 4, 400, true);
    assertThat(
            EnhancementFigures.mean(runs, Run::heldOut)
                / EnhancementFigures.mean(runs, Run::newEnhanced))
        .isBetween(0.8, 1.2);
  }

  private List<Double> everything(SignalPair pair) {
    EnhancerModel model = enhancer().fit(pair.eeg(), pair.emg());
    return List.of(
        model.msc(pair.eeg(), pair.emg()),
        ChanceLevel.of(enhancer(), model, pair.eeg(), pair.emg(), 10, 1).mean(),
        CrossValidation.folds(3).score(enhancer(), pair.eeg(), pair.emg()).enhanced());
  }
}
