package org.cmckit.dictionary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class SimCoTest extends LearnerChecks {
  @Override
  DictionaryLearner learner(int iterations) {
    return SimCo.withDefaults().withIterations(iterations);
  }

  @Override
  int atomsToFind() {
    return 40;
  }

  @Property(seed = "1", tries = 25)
  void theObjectiveNeverRises(
      @ForAll @IntRange(min = 1, max = 20) int blockSize,
      @ForAll @DoubleRange(min = 0.01, max = 2) double mu,
      @ForAll long seed) {
    Step step = new Step(8, 14, 40, 3, seed);
    SimCo learner = SimCo.withDefaults().withBlockSize(blockSize).withMu(mu);
    double start = literalObjective(step, mu);
    double before = start;
    for (int update = 0; update < 8; update++) {
      learner.updateAtoms(step.signals, step.atoms, step.codes, step.residuals);
      double after = literalObjective(step, mu);
      assertThat(after).isLessThanOrEqualTo(before * (1 + 1e-12));
      before = after;
    }
    assertThat(before).isLessThan(0.99 * start);
  }

  @Test
  void theObjectiveOnThePathIsThatOfTheMovedAtoms() {
    Step step = new Step(8, 14, 40, 3, 1);
    GreatCircles circles = new GreatCircles(step.signals, step.atoms, step.codes, 0.05);
    for (int first : new int[] {0, 5, 9, 2}) {
      assertThat(circles.aim(first, first + 5)).isTrue();
      double predicted = circles.objective(0.4);
      circles.move(0.4);
      assertThat(predicted).isCloseTo(literalObjective(step, 0.05), within(1e-9));
    }
  }

  @Test
  void theLineSearchFindsNearAndFarMinimaAndNeverClimbs() {
    for (double best : new double[] {1e-4, 0.2, 0.9}) {
      assertThat(LineSearch.descend(t -> (t - best) * (t - best), 2)).isCloseTo(best, within(1e-9));
    }
    assertThat(LineSearch.descend(t -> -t, 2)).isEqualTo(2);
    assertThat(LineSearch.descend(t -> t, 2)).isZero();
  }

  private static double literalObjective(Step step, double mu) {
    double sum = 0;
    for (int signal = 0; signal < step.signals.length; signal++) {
      SimpleMatrix used = new SimpleMatrix(Vectors.pick(step.atoms, step.codes.support(signal)));
      SimpleMatrix target = new SimpleMatrix(step.signals[signal]);
      SimpleMatrix ridge = SimpleMatrix.identity(used.getNumRows()).scale(mu);
      SimpleMatrix weights = used.mult(used.transpose()).plus(ridge).solve(used.mult(target));
      SimpleMatrix residual = target.minus(used.transpose().mult(weights));
      sum += residual.dot(residual) + mu * weights.dot(weights);
    }
    return sum;
  }
}
