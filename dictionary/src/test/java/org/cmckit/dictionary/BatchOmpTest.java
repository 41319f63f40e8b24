package org.cmckit.dictionary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class BatchOmpTest extends CoderChecks {
  @Override
  BatchOmp coder() {
    return BatchOmp.withDefaults();
  }

  @Property(seed = "1", tries = 50)
  void equalsLiteralPursuitWithAtomsOfAnyLength(
      @ForAll @IntRange(min = 1, max = 12) int most, @ForAll long seed) {
    Random random = new Random(seed);
    SimpleMatrix atoms = SimpleMatrix.wrap(Planted.gaussian(14, 31, random));
    SimpleMatrix signal = SimpleMatrix.wrap(Planted.gaussian(14, 1, random));
    SimpleMatrix chosen = new SimpleMatrix(31, 0);
    SimpleMatrix code = new SimpleMatrix(31, 1);
    for (int step = 0; step < most; step++) {
      SimpleMatrix residual = signal.minus(atoms.mult(code));
      double[] scores = new double[31];
      Arrays.setAll(scores, i -> atoms.getColumn(i).dot(residual) / atoms.getColumn(i).normF());
      chosen = chosen.concatColumns(SimpleMatrix.identity(31).getColumn(Vectors.largest(scores)));
      code = chosen.mult(atoms.mult(chosen).solve(signal));
    }
    SparseCodes fast = coder().withAtomsPerSignal(most).code(atoms.getDDRM(), signal.getDDRM());
    assertThat(Planted.difference(fast.coefficients(), code.getDDRM())).isLessThan(1e-9);
  }

  @Test
  void stopsWhenTheSignalIsExplained() {
    Planted planted = Planted.of(200, 40, 30, 2, 1);
    DMatrixRMaj code = coder().code(planted.atoms(), planted.signals()).coefficients();
    assertThat(Planted.difference(code, planted.weights())).isLessThan(1e-12);
    assertThat(Arrays.stream(code.data).filter(weight -> weight != 0)).hasSize(60);
  }
}
