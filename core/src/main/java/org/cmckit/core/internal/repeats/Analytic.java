package org.cmckit.core.internal.repeats;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cmckit.core.internal.Robust;

/** A signal and its quadrature, which give it a size and a phase at each sample. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Analytic(double[] real, double[] imaginary) {
  private static final double MOST_POWER = 50;

  /** The squared size at each sample. */
  public double[] power() {
    double[] power = new double[real.length];
    Arrays.setAll(power, t -> real[t] * real[t] + imaginary[t] * imaginary[t]);
    return power;
  }

  /** The sum of this and another signal, which is turned and comes so many samples earlier. */
  public Analytic plus(Analytic other, int earlier, double turnRad) {
    double cos = Math.cos(turnRad);
    double sin = Math.sin(turnRad);
    Analytic sum = new Analytic(real.clone(), imaginary.clone());
    for (int t = Math.max(0, earlier); t < Math.min(real.length, real.length + earlier); t++) {
      sum.real[t] += cos * other.real[t - earlier] - sin * other.imaginary[t - earlier];
      sum.imaginary[t] += sin * other.real[t - earlier] + cos * other.imaginary[t - earlier];
    }
    return sum;
  }

  /**
   * How far the peaks keep to one phase, in deviations of chance as blocks of so many samples give
   * it.
   */
  public double lopsidedness(int block) {
    double[][] sums = thirdMoments(block);
    return Math.hypot(StatUtils.sum(sums[0]), StatUtils.sum(sums[1]))
        / Math.hypot(Robust.deviation(sums[0]), Robust.deviation(sums[1]))
        / Math.sqrt(sums[0].length);
  }

  /**
   * The real signal at the phase that the peaks keep to and at each quarter turn from it, with a
   * robust standard deviation of 1.
   */
  List<double[]> atFourPhases() {
    double[][] sums = thirdMoments(real.length);
    return Stream.of(blend(sums[0][0], sums[1][0]), blend(-sums[1][0], sums[0][0]))
        .flatMap(one -> Stream.of(one, MathArrays.scale(-1, one)))
        .toList();
  }

  private double[] blend(double ofReal, double ofImaginary) {
    double[] turned =
        MathArrays.ebeAdd(MathArrays.scale(ofReal, real), MathArrays.scale(ofImaginary, imaginary));
    return MathArrays.scale(1 / Robust.deviationOfSome(turned), turned);
  }

  private double[][] thirdMoments(int block) {
    double[][] sums = new double[2][(real.length + block - 1) / block];
    for (int t = 0; t < real.length; t++) {
      // Beyond this a sample counts by its size alone, so that one pop does not decide.
      double weight = Math.min(MOST_POWER, real[t] * real[t] + imaginary[t] * imaginary[t]);
      sums[0][t / block] += weight * real[t];
      sums[1][t / block] += weight * imaginary[t];
    }
    return sums;
  }

  Complex phase(int t) {
    return ComplexUtils.polar2Complex(1, Math.atan2(imaginary[t], real[t]));
  }
}
