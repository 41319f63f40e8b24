package org.cmckit.core.spectral;

import java.util.Arrays;
import java.util.List;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Fft;
import org.cmckit.core.internal.Parallel;

/** Running sums of power and of conj(EEG) x EMG, so that memory does not grow with the record. */
final class SpectralSums {
  private static final int MOST_BLOCKS = 16;
  private static final int FEWEST_IN_A_BLOCK = 64;

  private final double[] eegPower;
  private final double[] emgPower;
  private final double[] crossReal;
  private final double[] crossImaginary;
  private double eegFloor;
  private double emgFloor;

  private SpectralSums(int bins) {
    eegPower = new double[bins];
    emgPower = new double[bins];
    crossReal = new double[bins];
    crossImaginary = new double[bins];
  }

  /** The spectra with each EEG segment paired to the EMG segment this many on, circularly. */
  static CoherenceSpectrum over(Segmentation layout, Trials eeg, Trials emg, int rotation) {
    long segments = layout.segments();
    int blocks = (int) Math.max(1, Math.min(MOST_BLOCKS, segments / FEWEST_IN_A_BLOCK));
    Fft fft = Fft.of(layout.length());
    List<SpectralSums> parts =
        Parallel.map(
            blocks,
            block -> {
              SpectralSums sums = new SpectralSums(layout.bins());
              SegmentTransform x = new SegmentTransform(fft, layout.weights());
              SegmentTransform y = new SegmentTransform(fft, layout.weights());
              for (long i = segments * block / blocks; i < segments * (block + 1) / blocks; i++) {
                load(x, eeg, layout, (int) i, layout.eegOffset());
                load(y, emg, layout, (int) ((i + rotation) % segments), layout.emgOffset());
                sums.add(x, y);
              }
              return sums;
            });
    SpectralSums total = new SpectralSums(layout.bins());
    parts.forEach(total::add);
    return total.toSpectrum(layout);
  }

  private static void load(
      SegmentTransform transform, Trials signal, Segmentation layout, int segment, int offset) {
    transform.load(signal, segment / layout.perTrial(), 0, offset + layout.start(segment));
  }

  private void add(SegmentTransform x, SegmentTransform y) {
    for (int k = 0; k < eegPower.length; k++) {
      eegPower[k] += x.power(k);
      emgPower[k] += y.power(k);
      crossReal[k] += x.real[k] * y.real[k] + x.imaginary[k] * y.imaginary[k];
      crossImaginary[k] += x.real[k] * y.imaginary[k] - x.imaginary[k] * y.real[k];
    }
    eegFloor = x.powerFloor();
    emgFloor = y.powerFloor();
  }

  private void add(SpectralSums part) {
    for (int k = 0; k < eegPower.length; k++) {
      eegPower[k] += part.eegPower[k];
      emgPower[k] += part.emgPower[k];
      crossReal[k] += part.crossReal[k];
      crossImaginary[k] += part.crossImaginary[k];
    }
    eegFloor += part.eegFloor;
    emgFloor += part.emgFloor;
  }

  private CoherenceSpectrum toSpectrum(Segmentation layout) {
    double taperEnergy = Arrays.stream(layout.weights()).map(w -> w * w).sum();
    double density = 1 / (layout.samplingRateHz() * taperEnergy * layout.segments());
    for (int k = 0; k < eegPower.length; k++) {
      double scale = layout.isInterior(k) ? 2 * density : density;
      eegPower[k] = eegPower[k] > eegFloor ? eegPower[k] * scale : 0;
      emgPower[k] = emgPower[k] > emgFloor ? emgPower[k] * scale : 0;
      crossReal[k] *= scale;
      crossImaginary[k] *= scale;
    }
    return new CoherenceSpectrum(layout, eegPower, emgPower, crossReal, crossImaginary);
  }
}
