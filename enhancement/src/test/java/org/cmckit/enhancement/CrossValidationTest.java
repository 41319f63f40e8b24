package org.cmckit.enhancement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.cmckit.core.Progress;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.Warning;
import org.junit.jupiter.api.Test;

class CrossValidationTest {
  private final SignalPair pair = Small.TRIALS.withSnrDb(0).simulate(1);
  private final CrossValidation fiveFolds = CrossValidation.folds(5);

  @Test
  void changingAFoldsTrialsCannotChangeTheModelThatScoresThem() {
    SignalPair other = Small.TRIALS.simulate(2);
    for (Enhancer enhancer :
        List.of(Small.sparse(Selection.ROW_WISE), MatchedEnhancer.withDefaults())) {
      // Of the second fold, trials 12 to 23, all but the first are replaced by much louder ones.
      HeldOut before = fiveFolds.score(enhancer, pair.eeg(), pair.emg());
      HeldOut after =
          fiveFolds.score(
              enhancer, replaced(pair.eeg(), other.eeg()), replaced(pair.emg(), other.emg()));

      assertThat(after.enhancedValues()[12])
          .containsExactly(before.enhancedValues()[12], within(1e-5));
      assertThat(after.originalValues()[12])
          .containsExactly(before.originalValues()[12], within(1e-9));
      assertThat(Math.abs(after.originalValues()[0][0] - before.originalValues()[0][0]))
          .isGreaterThan(1e-3);
    }
  }

  @Test
  void searchesSharedByTheFoldsGiveTheModelsOfSeparateFits() {
    // Without coupling each fold has a peak of its own, and any leak between them would move it.
    Trials eeg = pair.eeg();
    Trials emg = Small.TRIALS.simulate(2).emg();
    for (Enhancer enhancer :
        List.of(Small.sparse(Selection.ROW_WISE), MatchedEnhancer.withDefaults())) {
      HeldOut shared = fiveFolds.score(enhancer, eeg, emg);
      HeldOut separate = fiveFolds.score((x, y) -> enhancer.fit(x, y), eeg, emg);

      List<Probe> probes = separate.enhancedModels().stream().map(EnhancerModel::probe).toList();
      assertThat(probes.stream().distinct()).hasSizeGreaterThan(1);
      assertThat(shared.enhancedModels()).map(EnhancerModel::probe).isEqualTo(probes);
      assertThat(shared.enhancedValues()).isDeepEqualTo(separate.enhancedValues());
    }
  }

  @Test
  void anAppraisalEqualsItsThreeSeparateCalls() {
    Trials eeg = pair.eeg();
    Trials emg = Small.TRIALS.simulate(2).emg();
    List<Enhancer> enhancers =
        List.of(
            Small.sparse(Selection.PER_COEFFICIENT),
            MatchedEnhancer.withDefaults(),
            Small.sparse(Selection.ROW_WISE));
    List<Appraisal> together =
        Appraisal.of(enhancers, eeg, emg, 20, 3, Optional.of(fiveFolds), Progress.NONE);

    assertThat(together.get(0).heldOut()).isEmpty();
    for (int e = 0; e < enhancers.size(); e++) {
      Enhancer enhancer = enhancers.get(e);
      EnhancerModel model = enhancer.fit(eeg, emg);
      assertThat(together.get(e).model().msc(eeg, emg)).isEqualTo(model.msc(eeg, emg));
      assertThat(together.get(e).chance().values())
          .isEqualTo(ChanceLevel.of(enhancer, model, eeg, emg, 20, 3).values());
      if (e > 0) {
        assertThat(together.get(e).heldOut().orElseThrow().enhancedValues())
            .isDeepEqualTo(fiveFolds.score(enhancer, eeg, emg).enhancedValues());
      }
    }
  }

  @Test
  void eachFoldIsFittedOnAllOtherTrialsAndNoMore() {
    List<List<Double>> seen = Collections.synchronizedList(new ArrayList<>());
    fiveFolds.score(
        (eeg, emg) -> {
          seen.add(firstSamples(eeg));
          return MatchedEnhancer.withDefaults().fit(eeg, emg);
        },
        pair.eeg(),
        pair.emg());

    assertThat(seen).hasSize(5);
    for (int fold = 0; fold < 5; fold++) {
      List<Double> expected = new ArrayList<>(firstSamples(pair.eeg()));
      expected.subList(12 * fold, 12 * fold + 12).clear();
      assertThat(seen).contains(expected);
    }
  }

  @Test
  void foldsArePooledInPhaseWhateverEachModelDoes() {
    Trials negated = Small.times(pair.eeg(), -3);
    HeldOut score = fiveFolds.score(MatchedEnhancer.withDefaults(), pair.eeg(), negated);
    assertThat(score.original()).isCloseTo(1, within(1e-9));
    for (double[] values : score.originalValues()) {
      assertThat(Arrays.copyOfRange(values, 2, 4))
          .containsExactly(Arrays.copyOf(values, 2), within(1e-9));
    }
  }

  @Test
  void theGainsIntervalHoldsTheGain() {
    HeldOut score = fiveFolds.score(MatchedEnhancer.withDefaults(), pair.eeg(), pair.emg());
    Range interval = score.gainInterval().orElseThrow();
    assertThat(score.enhanced() - score.original())
        .isStrictlyBetween(interval.low(), interval.high());
  }

  @Test
  void warnsOfFewTrialsAndRefusesTooFew() {
    Enhancer matched = MatchedEnhancer.withDefaults();
    assertThat(fiveFolds.score(matched, pair.eeg(), pair.emg()).warnings()).isEmpty();
    assertThat(CrossValidation.folds(10).score(matched, pair.eeg(), pair.emg()).warnings())
        .extracting(Warning::code)
        .containsExactly("too-few-trials-for-folds");
    assertThatThrownBy(() -> CrossValidation.folds(61).score(matched, pair.eeg(), pair.emg()))
        .hasMessageContaining("61 or more");
  }

  private static List<Double> firstSamples(Trials trials) {
    return Arrays.stream(trials.toArray(0)).map(row -> row[0]).toList();
  }

  private static Trials replaced(Trials trials, Trials others) {
    double[][] rows = trials.toArray(0);
    System.arraycopy(Small.times(others, 30).toArray(0), 13, rows, 13, 11);
    return Trials.of("changed", rows, trials.samplingRateHz());
  }
}
