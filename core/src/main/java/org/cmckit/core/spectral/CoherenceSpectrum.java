package org.cmckit.core.spectral;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import org.cmckit.core.Range;
import org.cmckit.core.internal.checks.Checks;
import org.cmckit.core.internal.fourier.CrossSpectra;

/**
 * Welch spectra of two channels from 0 Hz to Nyquist. Where either channel has no power, MSC and
 * phase are NaN.
 */
public final class CoherenceSpectrum {
  private final Segmentation segmentation;
  private final CrossSpectra sums;

  CoherenceSpectrum(Segmentation segmentation, CrossSpectra sums) {
    this.segmentation = segmentation;
    this.sums = sums.scaled(segmentation.spectra().density());
  }

  /** The segments behind the estimate. */
  public Segmentation segmentation() {
    return segmentation;
  }

  /** The frequencies. */
  public double[] frequencyHz() {
    return each(segmentation::frequencyHz);
  }

  /** Magnitude-squared coherence at each frequency. */
  public double[] msc() {
    return each(this::msc);
  }

  /** Magnitude-squared coherence at one index. */
  public double msc(int bin) {
    return sums.msc(0, 1, bin);
  }

  /** The phase of conj(EEG) x EMG, from -pi to pi. It falls with frequency when the EMG lags. */
  public double[] phaseRad() {
    return each(this::phaseRad);
  }

  /** The phase at one index. */
  public double phaseRad(int bin) {
    return Double.isNaN(msc(bin))
        ? Double.NaN
        : Math.atan2(sums.imaginary(0, 1, bin), sums.real(0, 1, bin));
  }

  /** The phase at one index with any alignment undone, and not wrapped again. */
  public double unalignedPhaseRad(int bin) {
    return phaseRad(bin) - 2 * Math.PI * segmentation.frequencyHz(bin) * segmentation.alignS();
  }

  /** The EEG's one-sided power spectral density, in its unit squared per hertz. */
  public double[] eegPower() {
    return power(0);
  }

  /** The EMG's one-sided power spectral density, in its unit squared per hertz. */
  public double[] emgPower() {
    return power(1);
  }

  /** The indices of the band's interior frequencies at which both channels have power. */
  public int[] definedBinsIn(Range band) {
    int[] bins =
        Arrays.stream(segmentation.binsIn(band)).filter(bin -> !Double.isNaN(msc(bin))).toArray();
    if (bins.length == 0) {
      throw Checks.invalid(
          "Nowhere in %s Hz do both channels have power. Choose another band or other channels.",
          band);
    }
    return bins;
  }

  /** The index of the largest MSC in the band. */
  public int peakBin(Range band) {
    return Arrays.stream(definedBinsIn(band))
        .boxed()
        .max(Comparator.comparingDouble(this::msc))
        .orElseThrow();
  }

  private double[] power(int channel) {
    return each(bin -> sums.power(channel, bin));
  }

  private double[] each(IntToDoubleFunction value) {
    double[] values = new double[sums.bins()];
    Arrays.setAll(values, value);
    return values;
  }
}
