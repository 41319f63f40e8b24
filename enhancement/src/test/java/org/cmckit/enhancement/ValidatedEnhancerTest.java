package org.cmckit.enhancement;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Example;
import net.jqwik.api.Tag;

class ValidatedEnhancerTest extends EnhancerChecks {
  @Override
  Enhancer enhancer(PeakSearch search) {
    return new ValidatedEnhancer(Small.sparse(Selection.ROW_WISE).withSearch(search));
  }

  @Example
  @Tag("simulation")
  void beatsTheRawPeakOnNewTrials() {
    var model = Small.TRIALS.withTrials(200).withSnrDb(-3);
    assertThat(EnhancementFigures.gain(EnhancementFigures.runs(enhancer(), model, 5, 400, false)))
        .isGreaterThan(1.1);
  }
}
