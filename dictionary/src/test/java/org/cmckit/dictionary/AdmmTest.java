package org.cmckit.dictionary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.cmckit.core.Warning;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class AdmmTest extends CoderChecks {
  @Override
  Admm coder() {
    return Admm.withDefaults();
  }

  @Property(seed = "1", tries = 60)
  void meetsTheOptimalityConditions(
      @ForAll @IntRange(min = 2, max = 30) int samples,
      @ForAll @IntRange(min = 1, max = 50) int atoms,
      @ForAll @IntRange(min = -4, max = 2) int level,
      @ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj dictionary = Planted.gaussian(samples, atoms, random);
    assertOptimal(dictionary, Planted.gaussian(samples, 6, random), Math.pow(3, level));
  }

  @Test
  void isOptimalForNewSignalsInADictionaryLearnedFromLowPassOnes() {
    DMatrixRMaj atoms =
        Blotless.withDefaults()
            .learn(Planted.lowPass(32, 7, 80, 1), new DictionarySize(50, 10), 1)
            .atoms();
    assertOptimal(atoms, Planted.lowPass(32, 9, 100, 2), 0.05);
  }

  @Test
  void isOptimalWhenRepeatedAtomsLeaveNoUniqueSolution() {
    Planted planted = Planted.of(20, 15, 30, 3, 1);
    DMatrixRMaj twice = new DMatrixRMaj(20, 30);
    CommonOps_DDRM.concatColumns(planted.atoms(), planted.atoms(), twice);
    assertOptimal(twice, planted.signals(), 0.05);
  }

  @Test
  void softThresholdsInAnOrthonormalBasis() {
    DMatrixRMaj signal = new DMatrixRMaj(new double[] {1, -0.3, 0.04});
    assertThat(coder().code(CommonOps_DDRM.identity(3), signal).coefficients().data)
        .containsExactly(new double[] {0.95, -0.25, 0}, within(1e-12));
  }

  @Test
  void saysWhenItDidNotConverge() {
    Planted planted = Planted.of(20, 50, 10, 8, 1);
    SparseCodes codes = coder().withMaxIterations(1).code(planted.atoms(), planted.signals());
    assertThat(codes.warnings()).extracting(Warning::code).containsExactly("admm-not-converged");
    assertThat(codes.warnings().get(0).message()).contains("10 of 10 signals");
  }

  @Test
  void refusesBadSettings() {
    assertThatThrownBy(() -> coder().withLambda(0)).hasMessageContaining("above 0");
    assertThatThrownBy(() -> coder().withTolerance(Double.NaN)).hasMessageContaining("NaN");
  }

  /** D^T (r - Ds) is lambda sign(s) where s is not 0, and no larger than lambda elsewhere. */
  private void assertOptimal(DMatrixRMaj atoms, DMatrixRMaj signals, double lambda) {
    SparseCodes codes = coder().withLambda(lambda).code(atoms, signals);
    assertThat(codes.warnings()).isEmpty();
    DMatrixRMaj weights = codes.coefficients();
    DMatrixRMaj gradient =
        CommonOps_DDRM.multTransA(atoms, Planted.residual(atoms, weights, signals), null);
    double worst = 0;
    for (int i = 0; i < weights.getNumElements(); i++) {
      double relative = gradient.get(i) / lambda;
      double sign = Math.signum(weights.get(i));
      worst = Math.max(worst, sign == 0 ? Math.abs(relative) - 1 : Math.abs(relative - sign));
    }
    assertThat(worst).isLessThan(1e-4);
  }
}
