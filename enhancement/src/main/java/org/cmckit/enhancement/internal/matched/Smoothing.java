package org.cmckit.enhancement.internal.matched;

import java.util.Arrays;
import org.cmckit.core.internal.matrix.Matrices;
import org.ejml.data.DMatrixRMaj;

/** A Gaussian average of coherency over neighbouring times and frequencies. */
final class Smoothing {
  private static final double TIME_SIGMA_S = 0.08;
  private static final double FREQUENCY_SIGMA_HZ = 3;
  private static final double REACH_IN_SIGMAS = 2.5;

  private final double[] timesS;
  private final DMatrixRMaj frequencyWeights;
  private final double[] sum;
  private final DMatrixRMaj part;
  private final DMatrixRMaj smoothedPart;

  Smoothing(double[] timesS, double[] frequenciesHz, int columns) {
    this.timesS = timesS;
    double[][] rows = new double[frequenciesHz.length][];
    Arrays.setAll(rows, k -> weights(frequenciesHz, k, FREQUENCY_SIGMA_HZ));
    frequencyWeights = new DMatrixRMaj(rows);
    part = new DMatrixRMaj(rows.length, columns);
    smoothedPart = part.createLike();
    sum = new double[2 * part.getNumElements()];
  }

  /**
   * The average around one time. The next call overwrites it.
   *
   * @param values for each time: real rows for each frequency, then imaginary rows
   */
  double[] at(int time, double[][] values) {
    Arrays.fill(sum, 0);
    double[] timeWeights = weights(timesS, time, TIME_SIGMA_S);
    for (int t = 0; t < timesS.length; t++) {
      if (timeWeights[t] > 0) {
        add(timeWeights[t], values[t], sum);
      }
    }
    for (int at = 0, half = sum.length / 2; at < sum.length; at += half) {
      System.arraycopy(sum, at, part.data, 0, half);
      Matrices.timesOnThisThread(frequencyWeights, part, smoothedPart);
      System.arraycopy(smoothedPart.data, 0, sum, at, half);
    }
    return sum;
  }

  private static void add(double weight, double[] from, double[] to) {
    for (int i = 0; i < to.length; i++) {
      to[i] += weight * from[i];
    }
  }

  private static double[] weights(double[] positions, int centre, double sigma) {
    double[] weights = new double[positions.length];
    double total = 0;
    for (int i = 0; i < positions.length; i++) {
      double z = (positions[i] - positions[centre]) / sigma;
      weights[i] = Math.abs(z) <= REACH_IN_SIGMAS ? Math.exp(-z * z / 2) : 0;
      total += weights[i];
    }
    for (int i = 0; i < positions.length; i++) {
      weights[i] /= total;
    }
    return weights;
  }
}
