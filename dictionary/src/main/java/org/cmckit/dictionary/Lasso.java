package org.cmckit.dictionary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cmckit.core.internal.matrix.Matrices;
import org.cmckit.core.internal.matrix.Tile;
import org.ejml.data.DMatrixRMaj;

/**
 * ADMM's iteration, with D^T D + rho I inverted once and all unfinished signals in one product.
 *
 * <pre>
 * S = (D^T D + rho I)^-1 (D^T R + rho (Z - U));  Z = soft(S + U, lambda / rho);  U += S - Z
 * </pre>
 */
final class Lasso {
  private static final double OVER_RELAXATION = 1.8;

  /** Polishing is tried after this many iterations, and then at ever longer gaps. */
  private static final int FIRST_POLISH = 4;

  /** The fastest on EEG and EMG segments; half or twice this costs about a third more. */
  private static final double RHO_FACTOR = 5;

  private final double lambda;
  private final double rho;
  private final int samples;
  private final double[][] gram;
  private final double[][] correlations;
  private final DMatrixRMaj inverse;

  Lasso(DMatrixRMaj dictionary, DMatrixRMaj signals, double lambda) {
    this.lambda = lambda;
    samples = dictionary.numRows;
    DMatrixRMaj system = Matrices.gramOfColumns(dictionary);
    gram = Vectors.rowsOf(system);
    correlations = Vectors.products(Tile.of(signals).transpose(), Tile.of(dictionary).transpose());
    rho = chooseRho();
    for (int atom = 0; atom < gram.length; atom++) {
      system.add(atom, atom, rho);
    }
    inverse = Matrices.gramOfColumns(Matrices.inverseCholeskyFactor(system).orElseThrow());
  }

  /** Rho scales with the atoms' energy, and with lambda over the lambda that zeroes a code. */
  private double chooseRho() {
    double energy = 0;
    for (int atom = 0; atom < gram.length; atom++) {
      energy += gram[atom][atom] / gram.length;
    }
    double typical =
        Arrays.stream(correlations)
            .mapToDouble(row -> Math.abs(row[Vectors.largest(row)]))
            .filter(largest -> largest > lambda)
            .average()
            .orElse(lambda);
    return energy > 0 ? energy * Math.max(1e-6, RHO_FACTOR * lambda / typical) : 1;
  }

  /** Writes the codes of these signals, and returns how many did not converge. */
  int solve(int from, int to, double tolerance, int maxIterations, Codes codes) {
    List<Iterate> active = new ArrayList<>();
    for (int signal = from; signal < to; signal++) {
      if (Math.abs(correlations[signal][Vectors.largest(correlations[signal])]) > lambda) {
        active.add(new Iterate(signal));
      }
    }
    Polish polish = new Polish(gram, lambda, samples);
    double[] row = new double[gram.length];
    DMatrixRMaj rightSides = new DMatrixRMaj(active.size(), row.length);
    long nextPolish = FIRST_POLISH;
    for (int done = 0; done < maxIterations && !active.isEmpty(); done++) {
      rightSides.reshape(active.size(), row.length);
      for (int i = 0; i < active.size(); i++) {
        active.get(i).rightSide(row);
        System.arraycopy(row, 0, rightSides.data, i * row.length, row.length);
      }
      DMatrixRMaj solutions = Matrices.times(rightSides, inverse);
      boolean polishing = done + 1 == nextPolish;
      nextPolish += polishing ? nextPolish / 2 : 0;
      List<Iterate> unfinished = new ArrayList<>();
      for (int i = 0; i < active.size(); i++) {
        Iterate iterate = active.get(i);
        System.arraycopy(solutions.data, i * row.length, row, 0, row.length);
        boolean converged = iterate.advance(row, tolerance);
        boolean exact =
            (polishing || converged) && polish.apply(correlations[iterate.signal], iterate.z);
        if (converged || exact) {
          codes.setNonZeros(iterate.signal, iterate.z);
        } else {
          unfinished.add(iterate);
        }
      }
      active = unfinished;
    }
    active.forEach(iterate -> codes.setNonZeros(iterate.signal, iterate.z));
    return active.size();
  }

  /** One signal's sparse estimate z and scaled multiplier u. */
  private final class Iterate {
    private final int signal;
    private final double[] z = new double[gram.length];
    private final double[] u = new double[gram.length];

    Iterate(int signal) {
      this.signal = signal;
    }

    void rightSide(double[] result) {
      System.arraycopy(correlations[signal], 0, result, 0, result.length);
      Vectors.add(result, rho, z, -rho, u);
    }

    /** Updates z and u from the new s, and tells whether both residuals are small. */
    boolean advance(double[] s, double tolerance) {
      double threshold = lambda / rho;
      double primal = 0;
      double dual = 0;
      double sizeOfZ = 0;
      double sizeOfU = 0;
      for (int atom = 0; atom < s.length; atom++) {
        double sum = OVER_RELAXATION * s[atom] + (1 - OVER_RELAXATION) * z[atom] + u[atom];
        double multiplier = Math.abs(sum) > threshold ? Math.copySign(threshold, sum) : sum;
        double next = sum - multiplier;
        primal += (s[atom] - next) * (s[atom] - next);
        dual += (next - z[atom]) * (next - z[atom]);
        sizeOfZ += next * next;
        sizeOfU += multiplier * multiplier;
        z[atom] = next;
        u[atom] = multiplier;
      }
      double squared = tolerance * tolerance;
      return primal <= squared * sizeOfZ && dual <= squared * sizeOfU;
    }
  }
}
