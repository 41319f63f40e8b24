package org.cmckit.enhancement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.Example;
import net.jqwik.api.Tag;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.simulation.Simulator;
import org.cmckit.enhancement.MatchedEnhancer.Shrinkage;

class MatchedEnhancerTest extends EnhancerChecks {
  @Override
  Enhancer enhancer(PeakSearch search) {
    return MatchedEnhancer.withDefaults().withSearch(search);
  }

  @Example
  void findsTheTimeFrequencyAndLagOfTheDrive() {
    SignalPair pair =
        Small.TRIALS
            .withDurationS(2)
            .withSnrDb(-5)
            .withBand(new Range(24, 34))
            .withActiveS(new Range(1.2, 1.7))
            .withDelaysS(-0.031)
            .simulate(1);
    Probe probe = enhancer().fit(pair.eeg(), pair.emg()).probe();
    assertThat(probe.timeS()).isBetween(1.2, 1.7);
    assertThat(probe.frequencyHz()).isBetween(24.0, 34.0);
    assertThat(probe.lagS()).isCloseTo(-0.031, within(0.008));
  }

  @Example
  void withoutShrinkageTheProjectionKeepsEachTrialsValue() {
    SignalPair pair = Small.TRIALS.simulate(1);
    MatchedModel model =
        MatchedEnhancer.withDefaults().withShrinkage(Shrinkage.NONE).fit(pair.eeg(), pair.emg());
    SignalPair enhanced = model.apply(pair.eeg(), pair.emg());
    assertThat(model.probe().read(enhanced.eeg(), enhanced.emg()).y)
        .containsExactly(model.probe().read(pair.eeg(), pair.emg()).y, within(1e-9));
  }

  @Example
  void theChanceShortcutEqualsFittingEverySurrogate() {
    SignalPair pair = Small.TRIALS.simulate(1);
    EnhancerModel model = enhancer().fit(pair.eeg(), pair.emg());
    EnhancerModel withoutShortcut =
        new EnhancerModel() {
          @Override
          public Probe probe() {
            return model.probe();
          }

          @Override
          public SignalPair apply(Trials eeg, Trials emg) {
            return model.apply(eeg, emg);
          }
        };
    assertThat(ChanceLevel.of(enhancer(), model, pair.eeg(), pair.emg(), 20, 1).values())
        .containsExactly(
            ChanceLevel.of(enhancer(), withoutShortcut, pair.eeg(), pair.emg(), 20, 1).values(),
            within(1e-9));
  }

  /**
   * Ten experiments put a standard error of up to 0.1 on a gain; the docs give the full figures.
   */
  @Example
  @Tag("simulation")
  void beatsTheRawPeakOnNewTrials() {
    assertThat(gain(EnhancementFigures.WEAK)).isGreaterThan(1.1);
    assertThat(gain(EnhancementFigures.STEADY)).isGreaterThan(1.2);
    assertThat(gain(EnhancementFigures.BURSTS)).isGreaterThan(1.1);
  }

  private double gain(Simulator model) {
    return EnhancementFigures.gain(EnhancementFigures.runs(enhancer(), model, 10, 600, false));
  }
}
