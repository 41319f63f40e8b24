package org.cmckit.core.spectral;

import org.cmckit.core.Trials;
import org.cmckit.core.internal.Fft;
import org.cmckit.core.internal.Parallel;

/** Each independent unit's share of the coherency of many EEG channels with one EMG. */
final class UnitCoherency {
  private static final int ENOUGH_UNITS = 20;
  private static final int MOST_BLOCKS = 100;

  /** Blocks this many segments long lose little by leaving out the segments between them. */
  private static final int SEGMENT_LENGTHS_IN_A_BLOCK = 5;

  private final Segmentation layout;
  private final int[] bins;
  private final int blocksPerTrial;
  private final int blockLength;
  private final int segmentsPerBlock;

  /** Units x (channels x frequencies x real and imaginary). */
  private final double[][] shares;

  UnitCoherency(Segmentation layout, int[] bins, Trials eeg, Trials emg) {
    this.layout = layout;
    this.bins = bins;
    blocksPerTrial = blocksPerTrial(layout);
    blockLength = layout.usableSamples() / blocksPerTrial;
    segmentsPerBlock = (blockLength - layout.length()) / layout.hop() + 1;
    shares = new double[layout.trials() * blocksPerTrial][2 * eeg.channelCount() * bins.length];
    double[][] muscle = normalisedTransforms(emg, 0, layout.emgOffset());
    Parallel.forEach(
        eeg.channelCount(),
        channel ->
            addShares(channel, normalisedTransforms(eeg, channel, layout.eegOffset()), muscle));
  }

  int count() {
    return shares.length;
  }

  /** MSC as channels x frequencies, with the EMG times a sign in each unit; 0 where undefined. */
  double[] msc(double[] signs) {
    double[] sum = new double[shares[0].length];
    for (int unit = 0; unit < shares.length; unit++) {
      double sign = signs[unit];
      double[] share = shares[unit];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += sign * share[i];
      }
    }
    double[] msc = new double[sum.length / 2];
    for (int i = 0; i < msc.length; i++) {
      msc[i] = sum[2 * i] * sum[2 * i] + sum[2 * i + 1] * sum[2 * i + 1];
    }
    return msc;
  }

  private void addShares(int channel, double[][] x, double[][] y) {
    int first = 2 * channel * bins.length;
    for (int segment = 0; segment < x.length; segment++) {
      double[] share = shares[segment / segmentsPerBlock];
      double[] a = x[segment];
      double[] b = y[segment];
      for (int i = 0; i < a.length; i += 2) {
        share[first + i] += a[i] * b[i] + a[i + 1] * b[i + 1];
        share[first + i + 1] += a[i] * b[i + 1] - a[i + 1] * b[i];
      }
    }
  }

  /** Segments x interleaved values, with unit total power at each frequency or else all zero. */
  private double[][] normalisedTransforms(Trials signals, int channel, int offset) {
    SegmentTransform transform = new SegmentTransform(Fft.of(layout.length()), layout.weights());
    double[][] values = new double[count() * segmentsPerBlock][2 * bins.length];
    double[] power = new double[bins.length];
    for (int segment = 0; segment < values.length; segment++) {
      int unit = segment / segmentsPerBlock;
      int start = unit % blocksPerTrial * blockLength + segment % segmentsPerBlock * layout.hop();
      transform.load(signals, unit / blocksPerTrial, channel, offset + start);
      for (int k = 0; k < bins.length; k++) {
        values[segment][2 * k] = transform.real[bins[k]];
        values[segment][2 * k + 1] = transform.imaginary[bins[k]];
        power[k] += transform.power(bins[k]);
      }
    }
    for (double[] row : values) {
      for (int i = 0; i < row.length; i++) {
        row[i] = power[i / 2] > transform.powerFloor() ? row[i] / Math.sqrt(power[i / 2]) : 0;
      }
    }
    return values;
  }

  private static int blocksPerTrial(Segmentation layout) {
    if (layout.trials() >= ENOUGH_UNITS) {
      return 1;
    }
    int fitting = layout.usableSamples() / layout.length();
    int roomy = Math.min(MOST_BLOCKS, layout.trials() * fitting / SEGMENT_LENGTHS_IN_A_BLOCK);
    int wanted = Math.max(ENOUGH_UNITS, roomy);
    return Math.min(fitting, (wanted + layout.trials() - 1) / layout.trials());
  }
}
