package org.cmckit.dictionary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExactKSvdTest extends LearnerChecks {
  @Override
  KSvd learner(int iterations) {
    return KSvd.withDefaults().withUpdate(KSvd.Update.EXACT).withIterations(iterations);
  }

  @Override
  int atomsToFind() {
    return 44;
  }

  @ParameterizedTest
  @ValueSource(ints = {25, 120})
  void theUpdateEqualsOneByLiteralSingularValueDecompositions(int count) {
    Step step = new Step(10, 14, count, 3, 1);
    SimpleMatrix atoms = SimpleMatrix.wrap(step.atomMatrix());
    SimpleMatrix weights = SimpleMatrix.wrap(step.weightMatrix());
    SimpleMatrix signals = SimpleMatrix.wrap(step.signalMatrix());
    for (int atom : Vectors.range(0, 14)) {
      SimpleMatrix users =
          SimpleMatrix.diag(
              IntStream.range(0, count)
                  .mapToDouble(j -> weights.get(atom, j) == 0 ? 0 : 1)
                  .toArray());
      weights.setRow(atom, new SimpleMatrix(1, count));
      SimpleMatrix error = signals.minus(atoms.mult(weights)).mult(users);
      atoms.setColumn(atom, error.svd().getU().getColumn(0));
      weights.setRow(atom, atoms.getColumn(atom).transpose().mult(error));
    }
    learner(1).updateAtoms(step.atoms, step.codes, step.residuals);
    DMatrixRMaj literal = signals.minus(atoms.mult(weights)).getDDRM();
    assertThat(Planted.difference(step.residualMatrix(), literal)).isLessThan(1e-9);
  }
}
