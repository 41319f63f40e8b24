package org.cmckit.core.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.transpose;

import java.util.List;
import java.util.Random;
import org.cmckit.core.Backend;
import org.cmckit.core.Threads;
import org.cmckit.core.internal.Parallel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatricesTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"1,1,1", "3,0,2", "7,5,9", "300,17,530", "33,2500,61", "3,40000,40", "260,130,1"})
  void productsEqualPlainEjml(int rows, int depth, int columns) {
    DMatrixRMaj a = matrix(rows, depth);
    DMatrixRMaj b = matrix(depth, columns);
    DMatrixRMaj product = mult(a, b, null);
    assertClose(Matrices.times(a, b), product);
    assertClose(Matrices.transposeTimes(transpose(a, null), b), product);
    assertClose(Matrices.timesTranspose(a, transpose(b, null)), product);
    assertClose(Matrices.gramOfRows(a), mult(a, transpose(a, null), null));
    assertClose(Matrices.gramOfColumns(b), mult(transpose(b, null), b, null));
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "7,5,9", "300,17,530", "33,2500,61"})
  void separateRowsGiveWhatWholeMatricesGive(int rows, int depth, int columns) {
    DMatrixRMaj a = matrix(rows, depth);
    DMatrixRMaj b = matrix(columns, depth);
    double[][] product = matrix(rows, columns).get2DData();
    double[][] gram = matrix(rows, rows).get2DData();

    Matrices.times(Tile.of(a.get2DData()), Tile.of(b.get2DData()).transpose(), Tile.of(product));
    Matrices.gram(Tile.of(a.get2DData()), Tile.of(gram));

    assertThat(product).isDeepEqualTo(Matrices.timesTranspose(a, b).get2DData());
    assertThat(gram).isDeepEqualTo(Matrices.gramOfRows(a).get2DData());
  }

  @Test
  void nestedAndConcurrentProductsAreBitIdentical() {
    DMatrixRMaj a = matrix(270, 40);
    DMatrixRMaj b = matrix(40, 290);
    DMatrixRMaj alone = Threads.limit(1, () -> Matrices.times(a, b));
    List<DMatrixRMaj> together =
        Threads.limit(8, () -> Parallel.map(24, index -> Matrices.times(a, b)));
    assertThat(together).allMatch(product -> MatrixFeatures_DDRM.isEquals(product, alone));
  }

  @Test
  void theInverseFactorWhitens() {
    DMatrixRMaj a = matrix(70, 90);
    DMatrixRMaj factor = Matrices.inverseCholeskyFactor(Matrices.gramOfRows(a)).orElseThrow();
    assertClose(Matrices.gramOfRows(mult(factor, a, null)), CommonOps_DDRM.identity(70));
    assertThat(Matrices.inverseCholeskyFactor(CommonOps_DDRM.diag(1, -1))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1,1", "70,3", "40,90"})
  void solvesAPositiveDefiniteSystemAndLeavesItsMatrixAlone(int size, int columns) {
    DMatrixRMaj a = Matrices.gramOfRows(matrix(size, 2 * size));
    DMatrixRMaj before = a.copy();
    DMatrixRMaj x = matrix(size, columns);
    DMatrixRMaj b = mult(a, x, null);
    Matrices.solveInPlace(a, Tile.of(b));
    assertClose(b, x);
    assertClose(a, before);
  }

  @Test
  void refusesToSolveAnIndefiniteSystem() {
    assertThatThrownBy(
            () -> Matrices.solveInPlace(CommonOps_DDRM.diag(1, -1), Tile.of(matrix(2, 1))))
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void eigenvectorsRebuildTheMatrix() {
    DMatrixRMaj symmetric = Matrices.gramOfRows(matrix(40, 25));
    DMatrixRMaj vectors = symmetric.copy();
    double[] values = Matrices.eigenInPlace(vectors);
    assertThat(values).isSorted();
    DMatrixRMaj scaled = mult(CommonOps_DDRM.diag(values), vectors, null);
    assertClose(mult(transpose(vectors, null), scaled, null), symmetric);
  }

  @Test
  void theBackEndIsTheOneAskedFor() {
    String wanted = System.getProperty("cmckit.backend", System.getenv("CMCKIT_BACKEND"));
    boolean portable = "ejml".equals(wanted) || Backend.fallbackReason().isPresent();
    assertThat(Backend.name()).isEqualTo(portable ? "ejml" : "openblas");
    assertThat(Backend.isLoaded()).isTrue();
  }

  @Test
  void ejmlTakesOverWhenTheNativeLibraryFails() {
    KernelChoice choice =
        KernelChoice.choose(
            null,
            () -> {
              throw new UnsatisfiedLinkError("GLIBC_2.35 not found");
            });
    assertThat(choice.name()).isEqualTo("ejml");
    assertThat(choice.fallbackReason().orElseThrow()).contains("GLIBC_2.35");
  }

  @Test
  void refusesAnUnknownBackEndAndUnequalShapes() {
    assertThatThrownBy(() -> KernelChoice.choose("ejm", EjmlKernels::new))
        .isInstanceOf(KernelChoice.UnknownName.class)
        .hasMessageContaining("Did you mean 'ejml'?");
    assertThatThrownBy(() -> Matrices.times(matrix(2, 3), matrix(2, 3)))
        .hasMessage("Cannot multiply 2 x 3 by 2 x 3.");
  }

  private DMatrixRMaj matrix(int rows, int columns) {
    return RandomMatrices_DDRM.rectangleGaussian(rows, columns, 0, 1, random);
  }

  private static void assertClose(DMatrixRMaj actual, DMatrixRMaj expected) {
    assertThat(MatrixFeatures_DDRM.isIdentical(actual, expected, 1e-8)).isTrue();
  }
}
