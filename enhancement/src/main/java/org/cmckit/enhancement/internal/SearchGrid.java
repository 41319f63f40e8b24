package org.cmckit.enhancement.internal;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.cmckit.core.Range;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.fourier.FoldedFrames;
import org.cmckit.core.internal.fourier.SegmentTransform;
import org.cmckit.core.internal.fourier.Tapers;
import org.cmckit.core.internal.inference.SignFlips;
import org.cmckit.core.spectral.Stft;
import org.cmckit.core.spectral.Window;
import org.ejml.data.DMatrixRMaj;

/** The times and frequencies at which windows are tried. */
public record SearchGrid(Range band, Optional<Range> searchS, Stft stft) {
  /** The frequencies. */
  public double[] frequenciesHz(double samplingRateHz) {
    return stft.frequenciesHz(band, samplingRateHz);
  }

  /** The transform to them, in a Hann window of this many samples. */
  public SegmentTransform transform(int length, double samplingRateHz) {
    double[] frequenciesHz = frequenciesHz(samplingRateHz);
    int points = stft.points(samplingRateHz);
    int firstBin = (int) Math.round(frequenciesHz[0] * points / samplingRateHz);
    return SegmentTransform.ofBins(
        Tapers.of(Window.hann().weights(length)), points, firstBin, frequenciesHz.length);
  }

  /** The same for many frames of one channel, with phases counted from each frame's centre. */
  public FoldedFrames folded(int length, double samplingRateHz) {
    int points = stft.points(samplingRateHz);
    int[] bins =
        DoubleStream.of(frequenciesHz(samplingRateHz))
            .mapToInt(hertz -> (int) Math.round(hertz * points / samplingRateHz))
            .toArray();
    return new FoldedFrames(Window.hann().weights(length), points, bins);
  }

  /** Whether a window's centre may lie at this time. */
  public boolean allows(double timeS) {
    return searchS.isEmpty() || searchS.get().contains(timeS);
  }

  /**
   * Each surrogate's peak of STFT coherence.
   *
   * @param anchor the start of a frame that is tried whatever its time, and from which the others
   *     lie whole hops; if there is none, frames begin at the first sample
   */
  public BestPairs peaks(Trials eeg, Trials emg, OptionalInt anchor, SignFlips flips) {
    double rate = eeg.samplingRateHz();
    int length = stft.windowSamples(rate);
    int hop = stft.hopSamples(rate);
    double[] frequenciesHz = frequenciesHz(rate);
    SegmentTransform transform = transform(length, rate);
    BestPairs best = new BestPairs(flips.count());
    for (int start = anchor.orElse(0) % hop; start + length <= eeg.sampleCount(); start += hop) {
      double timeS = eeg.timeS(start + length / 2.0);
      if (start == anchor.orElse(-1) || allows(timeS)) {
        DMatrixRMaj shares =
            transform
                .frame(eeg, start)
                .normalised()
                .crossByUnit(transform.frame(emg, start).normalised());
        best.offer(flips.sums(shares).get2DData(), timeS, frequenciesHz, length / rate, 0);
      }
    }
    return best;
  }
}
