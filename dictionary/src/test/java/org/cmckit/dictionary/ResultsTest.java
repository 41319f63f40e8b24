package org.cmckit.dictionary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class ResultsTest {
  @Test
  void resultsShareNothingWithTheirCallers() {
    DMatrixRMaj matrix = CommonOps_DDRM.identity(2);
    LearnedDictionary learned = LearnedDictionary.of(matrix, new double[] {0.5});
    SparseCodes codes = SparseCodes.of(matrix, List.of());
    matrix.zero();
    learned.atoms().zero();
    codes.coefficients().zero();
    assertThat(learned.atoms().data).containsExactly(1, 0, 0, 1);
    assertThat(codes.coefficients().data).containsExactly(1, 0, 0, 1);
  }

  @Test
  void aThirdPartysMistakesAreNamed() {
    assertThatThrownBy(() -> LearnedDictionary.of(CommonOps_DDRM.diag(1, 2), new double[0]))
        .hasMessageContaining("Atom 2 has a norm of 2");
    assertThatThrownBy(() -> SparseCodes.of(CommonOps_DDRM.diag(1, Double.NaN), List.of()))
        .hasMessageContaining("signal 2 holds NaN");
    assertThatThrownBy(() -> new DictionarySize(5, 6)).hasMessageContaining("from 1 to 5");
  }
}
