package org.cmckit.enhancement.internal.spatial;

import java.util.Arrays;
import org.cmckit.core.internal.matrix.Matrices;
import org.ejml.data.DMatrixRMaj;

/** A dictionary of the whitened fields of sources: three orthonormal rows for each place. */
final class SourceFields {
  /** With fewer dimensions than this, nearly any pattern is some place's. */
  static final int FEWEST_DIMENSIONS = 7;

  /** Twice the likelihood's own 2, since no atom is quite the source's pattern. */
  private static final double TEMPERATURE = 4;

  private static final double NEGLIGIBLE = 1e-16;

  private final DMatrixRMaj atoms;

  /** Takes the fields over, and makes each place's orthonormal. */
  SourceFields(DMatrixRMaj fields) {
    atoms = fields;
    int size = atoms.numCols;
    for (int row = 0; row < atoms.numRows; row++) {
      double before = dot(row, row);
      for (int earlier = row - row % 3; earlier < row; earlier++) {
        double shared = dot(row, earlier);
        for (int i = 0; i < size; i++) {
          atoms.data[row * size + i] -= shared * atoms.data[earlier * size + i];
        }
      }
      // Bridged channels have one field, and what rounding leaves of the second is no direction.
      double scale = dot(row, row) > NEGLIGIBLE * before ? Levelled.inverseRoot(dot(row, row)) : 0;
      for (int i = 0; i < size; i++) {
        atoms.data[row * size + i] *= scale;
      }
    }
  }

  /** The best place's score for each of several sums, which take so many rows each. */
  double[] bestScores(DMatrixRMaj sums, int parts) {
    DMatrixRMaj codes = Matrices.timesTranspose(sums, atoms);
    double[] best = new double[sums.numRows / parts];
    double[] energy = new double[atoms.numRows];
    for (int s = 0; s < best.length; s++) {
      Arrays.fill(energy, 0);
      for (int at = s * parts * energy.length, j = 0; j < parts; j++, at += energy.length) {
        for (int i = 0; i < energy.length; i++) {
          energy[i] += codes.data[at + i] * codes.data[at + i];
        }
      }
      for (int atom = 0; atom < energy.length; atom += 3) {
        // A place's energy bounds its score, and rules out most.
        if (energy[atom] + energy[atom + 1] + energy[atom + 2] > best[s]) {
          best[s] = Math.max(best[s], score(codes, s * parts, parts, atom));
        }
      }
    }
    return best;
  }

  /** The mean of one sum's projections on the places, each weighted by how well it fits. */
  DMatrixRMaj meanProjection(DMatrixRMaj sum) {
    DMatrixRMaj codes = Matrices.timesTranspose(sum, atoms);
    double[] scores = new double[atoms.numRows / 3];
    Arrays.setAll(scores, place -> score(codes, 0, sum.numRows, 3 * place));
    double best = Arrays.stream(scores).max().orElseThrow();
    double[] weights = Arrays.stream(scores).map(s -> Math.exp((s - best) / TEMPERATURE)).toArray();
    double total = Arrays.stream(weights).sum();
    for (int i = 0; i < codes.getNumElements(); i++) {
      codes.data[i] *= weights[i % atoms.numRows / 3] / total;
    }
    return Matrices.times(codes, atoms);
  }

  private static double score(DMatrixRMaj codes, int firstRow, int parts, int firstAtom) {
    double[] gram = new double[9];
    for (int row = firstRow; row < firstRow + parts; row++) {
      int at = row * codes.numCols + firstAtom;
      for (int i = 0; i < 9; i++) {
        gram[i] += codes.data[at + i / 3] * codes.data[at + i % 3];
      }
    }
    return Symmetric.leadingValue(gram, 3);
  }

  private double dot(int first, int second) {
    double sum = 0;
    for (int i = 0; i < atoms.numCols; i++) {
      sum += atoms.data[first * atoms.numCols + i] * atoms.data[second * atoms.numCols + i];
    }
    return sum;
  }
}
