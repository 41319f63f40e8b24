package org.cmckit.core.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EigenvaluesTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1, 1e200})
  void aChainOfSpringsHasItsClosedForm(double scale) {
    double[] diagonal = new double[301];
    double[] offDiagonal = new double[300];
    Arrays.fill(diagonal, 2 * scale);
    Arrays.fill(offDiagonal, -scale);
    int[] ranks = {0, 1, 2, 150, 299, 300};

    double[] values = Eigenvalues.of(new Tridiagonal(diagonal, offDiagonal, x -> x), ranks);

    for (int i = 0; i < ranks.length; i++) {
      double truth = 2 - 2 * Math.cos(Math.PI * (ranks[i] + 1) / 302);
      assertThat(values[i] / scale).isCloseTo(truth, within(1e-14));
    }
  }

  /** Small whole numbers give repeated eigenvalues, and guesses that hit them exactly. */
  @Property(tries = 2000, seed = "1")
  void wholeNumbersAgreeWithTheQrAlgorithm(
      @ForAll @IntRange(min = 2, max = 12) int size, @ForAll long seed) {
    Random random = new Random(seed);
    agreesWithTheQrAlgorithm(
        random.ints(size, -2, 3).asDoubleStream().toArray(),
        random.ints(size - 1, 0, 2).asDoubleStream().toArray(),
        1 + random.nextInt(size));
  }

  @Property(tries = 300, seed = "1")
  void entriesOfAnySizeAgreeWithTheQrAlgorithm(
      @ForAll @IntRange(min = 2, max = 60) int size, @ForAll long seed) {
    Random random = new Random(seed);
    agreesWithTheQrAlgorithm(
        random.doubles(size, -16, 0).map(power -> Math.pow(10, power)).toArray(),
        random.doubles(size - 1, -16, 0).map(power -> Math.pow(10, power)).toArray(),
        1 + random.nextInt(size));
  }

  @Test
  void aMatrixThatIsNotFiniteIsRefused() {
    Tridiagonal matrix = new Tridiagonal(new double[] {1, Double.NaN}, new double[] {1}, x -> x);

    assertThatThrownBy(() -> Eigenvalues.of(matrix, 0)).isInstanceOf(ArithmeticException.class);
  }

  private static void agreesWithTheQrAlgorithm(double[] diagonal, double[] offDiagonal, int count) {
    SymmetricQrAlgorithm_DDRM qr = new SymmetricQrAlgorithm_DDRM();
    assertThat(qr.process(diagonal.length, diagonal.clone(), offDiagonal.clone())).isTrue();
    double[] all =
        IntStream.range(0, diagonal.length).mapToDouble(qr::getEigenvalue).sorted().toArray();
    double norm = Math.max(-all[0], all[all.length - 1]);

    double[] values =
        Eigenvalues.of(
            new Tridiagonal(diagonal, offDiagonal, x -> x), IntStream.range(0, count).toArray());

    assertThat(values).containsExactly(Arrays.copyOf(all, count), within(1e-13 * norm));
  }
}
