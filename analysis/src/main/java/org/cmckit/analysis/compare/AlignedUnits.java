package org.cmckit.analysis.compare;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * One channel's units of both conditions, made alike in all but the size of their coherence, so
 * that they can be permuted.
 *
 * <p>A mixture of conditions that differ in gain or phase has less coherence than either. So each
 * is scaled by its own power, and turned by its own phase at each frequency. Turning also lines up
 * what chance gave each, and the mixture then has too much; it is lowered to what two conditions of
 * one true phase would have.
 */
final class AlignedUnits {
  /** The shared coherence is judged from so many frequencies on either side. */
  private static final int REACH = 4;

  /** The units' worth of scatter that fitting uses up: one for each condition. */
  private static final int FITTED = 2;

  private final int bins;
  private final double[] observed;

  /** A's units and then B's: real parts, imaginary parts, both powers, and the chance share. */
  private final double[][] rows;

  private final double[] total;
  private final double inflation;

  AlignedUnits(UnitSums a, UnitSums b, Frequencies frequencies) {
    bins = frequencies.tested();
    int first = frequencies.first();
    CoherenceZ z =
        new CoherenceZ(a.count / StatUtils.sum(a.chance), b.count / StatUtils.sum(b.chance));
    observed = new double[bins];
    Arrays.setAll(observed, k -> z.centred(a.magnitude(first + k), b.magnitude(first + k)));
    double[] shared = new double[bins];
    Arrays.setAll(shared, k -> z.sharedSquare(a.magnitude(first + k), b.magnitude(first + k)));
    double[] excess = new double[bins];
    for (int k = 0; k < bins; k++) {
      double ofA = a.magnitude(first + k);
      double ofB = b.magnitude(first + k);
      double x = ofA * a.count / (a.count + b.count);
      double y = ofB * b.count / (a.count + b.count);
      double agreement = z.agreement(ofA, ofB, around(shared, k));
      excess[k] = x + y - Math.sqrt(x * x + y * y + 2 * x * y * agreement);
    }
    rows =
        Stream.of(a, b)
            .flatMap(
                sums -> IntStream.range(0, sums.units()).mapToObj(u -> row(sums, u, first, excess)))
            .toArray(double[][]::new);
    total = sum(IntStream.range(0, rows.length).toArray());
    // What was fitted to each condition took scatter from its units, and more if a few dominate.
    double squares = Arrays.stream(rows).mapToDouble(row -> Math.pow(row[4 * bins], 2)).sum();
    inflation = Math.sqrt(1 + FITTED * squares / Math.pow(total[4 * bins], 2));
  }

  /** The statistic at each frequency of the band; NaN where there is no coherence to compare. */
  double[] observed() {
    return observed.clone();
  }

  /** The same if these units were one condition, and the rest the other. */
  double[] with(int[] units) {
    double[] own = sum(units);
    double[] rest = MathArrays.ebeSubtract(total, own);
    CoherenceZ z = new CoherenceZ(count(own), count(rest));
    double[] map = new double[bins];
    Arrays.setAll(map, k -> inflation * z.centred(magnitude(own, k), magnitude(rest, k)));
    return map;
  }

  private double[] row(UnitSums sums, int unit, int first, double[] excess) {
    double[] row = new double[4 * bins + 1];
    for (int k = 0, bin = first; k < bins; k++, bin++) {
      double cos = sums.real(bin) / sums.magnitude(bin);
      double sin = sums.imaginary(bin) / sums.magnitude(bin);
      double real = sums.cross.unsafe_get(unit, bin);
      double imaginary = sums.cross.unsafe_get(unit, sums.bins() + bin);
      double x = sums.eegPower.unsafe_get(unit, bin);
      double y = sums.emgPower.unsafe_get(unit, bin);
      row[k] = real * cos + imaginary * sin - excess[k] * (x + y) / 2;
      row[bins + k] = imaginary * cos - real * sin;
      row[2 * bins + k] = x;
      row[3 * bins + k] = y;
    }
    row[4 * bins] = sums.chance[unit];
    return MathArrays.scale(sums.count, row);
  }

  private double[] sum(int[] units) {
    double[] sum = new double[4 * bins + 1];
    for (int unit : units) {
      double[] row = rows[unit];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += row[i];
      }
    }
    return sum;
  }

  private double magnitude(double[] sum, int k) {
    return Math.sqrt(
        (sum[k] * sum[k] + sum[bins + k] * sum[bins + k])
            / (sum[2 * bins + k] * sum[3 * bins + k]));
  }

  private double count(double[] sum) {
    double x = 0;
    double y = 0;
    for (int k = 0; k < bins; k++) {
      x += sum[2 * bins + k];
      y += sum[3 * bins + k];
    }
    return x / bins * y / bins / sum[4 * bins];
  }

  private static double around(double[] values, int k) {
    return Arrays.stream(values, Math.max(0, k - REACH), Math.min(values.length, k + REACH + 1))
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }
}
