package org.cmckit.dictionary;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.math3.stat.StatUtils;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlotlessTest extends LearnerChecks {
  @Override
  Blotless learner(int iterations) {
    return Blotless.withDefaults().withIterations(iterations);
  }

  @Override
  int atomsToFind() {
    return 44;
  }

  @Test
  void recoversASquareDictionaryExactly() {
    assertThat(StatUtils.percentile(RecoveryFigures.squareErrors(learner(100), 3), 50))
        .isLessThan(1e-6);
  }

  /** The counts reach both of the stack's Gram matrices, and the 17 atoms a short last block. */
  @ParameterizedTest
  @ValueSource(ints = {20, 60})
  void theUpdateEqualsOneByLiteralSingularValueDecompositions(int count) {
    Step step = new Step(12, 17, count, 6, 1);
    SimpleMatrix atoms = SimpleMatrix.wrap(step.atomMatrix());
    SimpleMatrix weights = SimpleMatrix.wrap(step.weightMatrix());
    SimpleMatrix signals = SimpleMatrix.wrap(step.signalMatrix());
    updateLiterally(signals, atoms, weights, 0, 12);
    updateLiterally(signals, atoms, weights, 12, 17);
    learner(1).updateAtoms(step.atoms, step.codes, step.residuals);
    assertThat(Planted.difference(step.atomMatrix(), atoms.getDDRM())).isLessThan(1e-4);
    assertThat(
            Planted.difference(step.residualMatrix(), signals.minus(atoms.mult(weights)).getDDRM()))
        .isLessThan(1e-4);
  }

  private static void updateLiterally(
      SimpleMatrix signals, SimpleMatrix atoms, SimpleMatrix weights, int from, int to) {
    int samples = signals.getNumRows();
    SimpleMatrix start = weights.rows(from, to);
    SimpleMatrix target = signals.minus(atoms.mult(weights)).plus(atoms.cols(from, to).mult(start));
    SimpleMatrix support = start.elementOp((int row, int column, double x) -> x == 0 ? 0 : 1);
    SimpleMatrix block = start;
    for (int inner = 0; inner < 3; inner++) {
      SimpleMatrix stack = target.concatRows(block);
      SimpleMatrix strongest = stack.svd().getU().cols(0, samples);
      SimpleMatrix nearest = strongest.mult(strongest.transpose()).mult(stack);
      block = nearest.rows(samples, stack.getNumRows()).elementMult(support);
      for (int row = 0; row < to - from; row++) {
        block.setRow(
            row, block.getRow(row).scale(start.getRow(row).normF() / block.getRow(row).normF()));
      }
    }
    SimpleMatrix fitted = target.mult(block.pseudoInverse());
    for (int row = 0; row < to - from; row++) {
      double norm = fitted.getColumn(row).normF();
      atoms.setColumn(from + row, fitted.getColumn(row).divide(norm));
      weights.setRow(from + row, block.getRow(row).scale(norm));
    }
  }
}
