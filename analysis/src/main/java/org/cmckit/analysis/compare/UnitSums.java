package org.cmckit.analysis.compare;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.cmckit.core.internal.fourier.FourierCoefficients;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Each unit's share of one pair's spectra in one condition. At every frequency both powers sum to
 * 1, so gains are gone and the cross-spectra sum to the coherency.
 */
final class UnitSums {
  /** A row a unit: real parts, then imaginary parts. */
  final DMatrixRMaj cross;

  final DMatrixRMaj eegPower;
  final DMatrixRMaj emgPower;

  /** How many independent estimates all the units would be worth if they were equally loud. */
  final double count;

  /**
   * Each unit's share of the products of both sides' loudness in the band. They sum to more than 1
   * if both are loud at once, and chance coherence is larger by that factor.
   */
  final double[] chance;

  private final double[] coherency;

  /** From single normalised channels. */
  UnitSums(
      FourierCoefficients eeg,
      FourierCoefficients emg,
      UnaryOperator<double[]> mask,
      double count,
      Frequencies frequencies) {
    this.count = count;
    cross = eeg.crossByUnit(emg);
    cross.data = mask.apply(cross.data);
    eegPower = eeg.crossByUnit(eeg);
    emgPower = emg.crossByUnit(emg);
    coherency = CommonOps_DDRM.sumCols(cross, null).data;
    double[] x = loudness(eeg, frequencies);
    double[] y = loudness(emg, frequencies);
    chance = new double[cross.numRows];
    for (int segment = 0; segment < x.length; segment++) {
      chance[eeg.grid().unit(segment)] += x.length * x[segment] * y[segment];
    }
  }

  int units() {
    return cross.numRows;
  }

  int bins() {
    return cross.numCols / 2;
  }

  double real(int bin) {
    return coherency[bin];
  }

  double imaginary(int bin) {
    return coherency[bins() + bin];
  }

  /** NaN where a side has no power, or the frequency is left out. */
  double magnitude(int bin) {
    double magnitude = Math.sqrt(real(bin) * real(bin) + imaginary(bin) * imaginary(bin));
    return magnitude > 0 ? Math.min(1, magnitude) : Double.NaN;
  }

  /** The MSC at each frequency without some units. */
  double[] mscWithout(List<Integer> left) {
    double[] msc = new double[bins()];
    for (int bin = 0; bin < msc.length; bin++) {
      double real = real(bin);
      double imaginary = imaginary(bin);
      double x = 1;
      double y = 1;
      for (int unit : left) {
        real -= cross.unsafe_get(unit, bin);
        imaginary -= cross.unsafe_get(unit, bins() + bin);
        x -= eegPower.unsafe_get(unit, bin);
        y -= emgPower.unsafe_get(unit, bin);
      }
      msc[bin] =
          Double.isNaN(magnitude(bin))
              ? Double.NaN
              : (real * real + imaginary * imaginary) / (x * y);
    }
    return msc;
  }

  private static double[] loudness(FourierCoefficients side, Frequencies frequencies) {
    DMatrixRMaj power = side.crossBySegment(side);
    double[] loudness = new double[power.numRows];
    Arrays.setAll(
        loudness,
        segment ->
            StatUtils.mean(
                power.data, power.getIndex(segment, frequencies.first()), frequencies.tested()));
    return loudness;
  }
}
