package org.cmckit.dictionary;

import java.util.Arrays;
import org.cmckit.core.internal.Parallel;
import org.ejml.data.DMatrixRMaj;

/** The sparse matrix S: for each signal, the atoms it uses and their weights. Mutable. */
final class Codes {
  /** Enough per-signal work to be worth a task. */
  static final int SIGNALS_PER_TASK = 50;

  private final int atomCount;
  private final int[][] supports;
  private final double[][] weights;

  /** Receives a non-zero entry. */
  @FunctionalInterface
  interface Visitor {
    void visit(int signal, int atom, double weight);
  }

  /** An entry's place: the signal, and the position in its support. */
  record Use(int signal, int slot) {}

  Codes(int atomCount, int signalCount) {
    this.atomCount = atomCount;
    supports = new int[signalCount][];
    weights = new double[signalCount][];
    Arrays.fill(supports, new int[0]);
    Arrays.fill(weights, new double[0]);
  }

  int atomCount() {
    return atomCount;
  }

  int signalCount() {
    return supports.length;
  }

  int[] support(int signal) {
    return supports[signal];
  }

  /** The live weights, in the order of the support. */
  double[] weights(int signal) {
    return weights[signal];
  }

  void set(int signal, int[] support, double[] values) {
    supports[signal] = support;
    weights[signal] = values;
  }

  void setNonZeros(int signal, double[] dense) {
    int[] support = new int[dense.length];
    double[] values = new double[dense.length];
    int count = 0;
    for (int atom = 0; atom < dense.length; atom++) {
      if (dense[atom] != 0) {
        support[count] = atom;
        values[count++] = dense[atom];
      }
    }
    set(signal, Arrays.copyOf(support, count), Arrays.copyOf(values, count));
  }

  void forEach(Visitor visitor) {
    for (int signal = 0; signal < supports.length; signal++) {
      for (int slot = 0; slot < supports[signal].length; slot++) {
        visitor.visit(signal, supports[signal][slot], weights[signal][slot]);
      }
    }
  }

  /** For each atom, where it is used. */
  Use[][] uses() {
    int[] counts = new int[atomCount];
    forEach((signal, atom, weight) -> counts[atom]++);
    Use[][] uses = new Use[atomCount][];
    Arrays.setAll(uses, atom -> new Use[counts[atom]]);
    Arrays.fill(counts, 0);
    for (int signal = 0; signal < supports.length; signal++) {
      for (int slot = 0; slot < supports[signal].length; slot++) {
        int atom = supports[signal][slot];
        uses[atom][counts[atom]++] = new Use(signal, slot);
      }
    }
    return uses;
  }

  /** A copy of the chosen rows of S, numbered from 0. */
  Codes rows(int[] atoms) {
    int[] place = new int[atomCount];
    Arrays.fill(place, -1);
    for (int row = 0; row < atoms.length; row++) {
      place[atoms[row]] = row;
    }
    Codes part = new Codes(atoms.length, supports.length);
    for (int signal = 0; signal < supports.length; signal++) {
      int[] support = new int[supports[signal].length];
      double[] values = new double[support.length];
      int count = 0;
      for (int slot = 0; slot < support.length; slot++) {
        if (place[supports[signal][slot]] >= 0) {
          support[count] = place[supports[signal][slot]];
          values[count++] = weights[signal][slot];
        }
      }
      part.set(signal, Arrays.copyOf(support, count), Arrays.copyOf(values, count));
    }
    return part;
  }

  double[] rowNorms() {
    double[] norms = new double[atomCount];
    forEach((signal, atom, weight) -> norms[atom] += weight * weight);
    Arrays.setAll(norms, atom -> Math.sqrt(norms[atom]));
    return norms;
  }

  void scaleRows(double[] factors) {
    for (int signal = 0; signal < supports.length; signal++) {
      for (int slot = 0; slot < supports[signal].length; slot++) {
        weights[signal][slot] *= factors[supports[signal][slot]];
      }
    }
  }

  /**
   * Adds sign times DS to the targets, given a vector for each atom and a target for each signal.
   */
  void addSynthesis(double[][] targets, double sign, double[][] atoms) {
    Parallel.forBlocks(
        targets.length,
        SIGNALS_PER_TASK,
        (from, to) -> {
          for (int signal = from; signal < to; signal++) {
            int[] support = supports[signal];
            Vectors.addAll(targets[signal], sign, weights[signal], atoms, support, support.length);
          }
        });
  }

  /** R - DS, a vector for each signal. */
  double[][] residuals(double[][] signals, double[][] atoms) {
    double[][] residuals = Vectors.copy(signals);
    addSynthesis(residuals, -1, atoms);
    return residuals;
  }

  /** X S^T: for each atom, the weighted sum of the vectors of the signals that use it. */
  double[][] sumsByAtom(double[][] perSignal) {
    double[][] sums = new double[atomCount][perSignal[0].length];
    forEach((signal, atom, weight) -> Vectors.add(sums[atom], weight, perSignal[signal]));
    return sums;
  }

  /** Adds S S^T to the square whose first row and column is the offset. */
  void addGramOfRows(DMatrixRMaj target, int offset) {
    for (int signal = 0; signal < supports.length; signal++) {
      int[] support = supports[signal];
      double[] values = weights[signal];
      for (int a = 0; a < support.length; a++) {
        int start = target.getIndex(offset + support[a], offset);
        for (int b = 0; b < support.length; b++) {
          target.data[start + support[b]] += values[a] * values[b];
        }
      }
    }
  }

  /** Adds S^T S. */
  void addGramOfColumns(DMatrixRMaj target) {
    for (Use[] row : uses()) {
      for (Use a : row) {
        int start = target.getIndex(a.signal(), 0);
        double weight = weights[a.signal()][a.slot()];
        for (Use b : row) {
          target.data[start + b.signal()] += weight * weights[b.signal()][b.slot()];
        }
      }
    }
  }
}
