package org.cmckit.dictionary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Threads;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** What every coder must do. Each coder's test class inherits this. */
abstract class CoderChecks {
  private final Planted planted = Planted.of(24, 40, 450, 4, 1).withNoise(20, 1);

  abstract SparseCoder coder();

  @Test
  void aCodeDependsOnNeitherTheOtherSignalsNorTheThreads() {
    DMatrixRMaj together = Threads.limit(1, () -> code(planted.signals()));
    assertThat(Threads.limit(5, () -> code(planted.signals())).data).isEqualTo(together.data);
    for (int signal = 0; signal < 450; signal += 37) {
      DMatrixRMaj alone = code(CommonOps_DDRM.extractColumn(planted.signals(), signal, null));
      assertThat(Planted.difference(alone, CommonOps_DDRM.extractColumn(together, signal, null)))
          .isLessThan(1e-8);
    }
  }

  @Test
  void aFlippedSignalGetsTheFlippedCode() {
    DMatrixRMaj flipped = planted.signals().copy();
    CommonOps_DDRM.changeSign(flipped);
    DMatrixRMaj sum = CommonOps_DDRM.add(code(flipped), code(planted.signals()), null);
    assertThat(CommonOps_DDRM.elementMaxAbs(sum)).isZero();
  }

  @Test
  void zeroSignalsAndZeroAtomsGetZeros() {
    assertThat(code(new DMatrixRMaj(24, 3)).data).hasSize(120).containsOnly(0);
    assertThat(code(new DMatrixRMaj(24, 0)).numCols).isZero();
    CommonOps_DDRM.insert(new DMatrixRMaj(24, 1), planted.atoms(), 0, 0);
    assertThat(CommonOps_DDRM.extractRow(code(planted.signals()), 0, null).data).containsOnly(0);
  }

  @Test
  void refusesBadInput() {
    assertThatThrownBy(() -> code(new DMatrixRMaj(23, 3)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("24 samples and the signals 23");
    planted.atoms().set(0, 6, Double.POSITIVE_INFINITY);
    assertThatThrownBy(() -> code(planted.signals())).hasMessageContaining("Atom 7 holds Infinity");
  }

  private DMatrixRMaj code(DMatrixRMaj signals) {
    return coder().code(planted.atoms(), signals).coefficients();
  }
}
