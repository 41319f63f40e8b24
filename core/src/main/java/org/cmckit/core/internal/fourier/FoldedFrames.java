package org.cmckit.core.internal.fourier;

import java.util.Arrays;
import java.util.List;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.matrix.Matrices;
import org.ejml.data.DMatrixRMaj;

/**
 * Transforms of Hann-windowed frames across trials, as matrix products of half the usual size.
 *
 * <p>The window is symmetric, so with time counted from its centre the cosines see only the sums of
 * mirrored samples and the sines only their differences. That origin turns both channels' phases
 * alike, which coherence ignores. Trials lie side by side in each array, so the folding vectorises.
 */
public final class FoldedFrames {
  /** Keeps a frame's products within the processor's cache. */
  private static final int COLUMNS_AT_ONCE = 96;

  private static final int MOST_BINS = 2048;

  /** How many of a product's multiplications take as long as one step of an FFT's n ln n. */
  private static final double PRODUCT_ADVANTAGE = 28;

  private final int length;
  private final DMatrixRMaj cosines;
  private final DMatrixRMaj sines;

  /** For a periodic Hann window, and these bins of a transform of so many points. */
  public FoldedFrames(double[] window, int points, int[] bins) {
    length = window.length;
    // Column j of each basis is for the samples j + 1 and length - (j + 1).
    cosines = new DMatrixRMaj(bins.length, length / 2);
    sines = cosines.createLike();
    for (int k = 0; k < bins.length; k++) {
      double sum = 0;
      for (int t = 1; t <= length / 2; t++) {
        // Reduced in whole numbers, the angle stays accurate at high frequencies.
        double angle = Math.PI * (bins[k] * (length - 2L * t) % (2L * points)) / points;
        cosines.set(k, t - 1, window[t] * Math.cos(angle));
        sines.set(k, t - 1, window[t] * Math.sin(angle));
        sum += 2 * share(t) * cosines.get(k, t - 1);
      }
      // Taking the mean from the basis equals taking it from each frame.
      for (int t = 1; t <= length / 2; t++) {
        cosines.set(k, t - 1, share(t) * (cosines.get(k, t - 1) - sum / length));
      }
    }
  }

  /** Whether this is quicker than an FFT of each frame. */
  public static boolean pays(int length, int points, int bins) {
    return bins <= MOST_BINS
        && (double) length * bins < PRODUCT_ADVANTAGE * points * Math.log(points);
  }

  /** The middle sample is its own mirror image, and would count twice. */
  private double share(int sample) {
    return 2 * sample == length ? 0.5 : 1;
  }

  /** MSC by subset of the trials, frame and bin, for frames that begin at this sample. */
  public double[][][] msc(
      Trials eeg, Trials emg, TrialSubsets subsets, int start, int hop, int frames) {
    int width = evenWidth(subsets.longestRun(), COLUMNS_AT_ONCE / 2);
    Batch batch = new Batch(2 * width, (frames - 1) * hop + length);
    double[][][][] sums = new double[frames][cosines.numRows][subsets.runs()][4];
    for (int run = 0; run < subsets.runs(); run++) {
      int end = subsets.start(run + 1);
      for (int first = subsets.start(run); first < end; first += width) {
        batch.load(eeg, first, end, width, start, 0);
        batch.load(emg, first, end, width, start, width);
        for (int frame = 0; frame < frames; frame++) {
          batch.transform(frame * hop);
          for (int bin = 0; bin < cosines.numRows; bin++) {
            batch.addHalvesTo(sums[frame][bin][run], bin);
          }
        }
      }
    }
    double[][][] msc = new double[subsets.count()][frames][];
    for (int subset = 0; subset < msc.length; subset++) {
      for (int frame = 0; frame < frames; frame++) {
        msc[subset][frame] = msc(sums[frame], subsets, subset);
      }
    }
    return msc;
  }

  private static double[] msc(double[][][] byBinAndRun, TrialSubsets subsets, int subset) {
    double[] msc = new double[byBinAndRun.length];
    double[] total = new double[4];
    for (int bin = 0; bin < msc.length; bin++) {
      subsets.add(subset, byBinAndRun[bin], total);
      msc[bin] = CrossSpectra.msc(total[0], total[1], total[2], total[3]);
    }
    return msc;
  }

  /** One channel's frames that begin at these rising samples. */
  public List<FrameValues> values(Trials channel, int... starts) {
    int trials = channel.trialCount();
    int width = evenWidth(trials, COLUMNS_AT_ONCE);
    Batch batch = new Batch(width, starts[starts.length - 1] - starts[0] + length);
    double[][][] values = new double[starts.length][2][cosines.numRows * trials];
    for (int first = 0; first < trials; first += width) {
      batch.load(channel, first, trials, width, starts[0], 0);
      int count = Math.min(width, trials - first);
      for (int frame = 0; frame < starts.length; frame++) {
        batch.transform(starts[frame] - starts[0]);
        for (int bin = 0; bin < cosines.numRows; bin++) {
          int at = bin * trials + first;
          System.arraycopy(batch.real.data, bin * width, values[frame][0], at, count);
          System.arraycopy(batch.imaginary.data, bin * width, values[frame][1], at, count);
        }
      }
    }
    return Arrays.stream(values).map(parts -> new FrameValues(trials, parts[0], parts[1])).toList();
  }

  private static int evenWidth(int trials, int most) {
    int batches = (trials + most - 1) / most;
    return (trials + batches - 1) / batches;
  }

  /** Some trials side by side, with a row for each sample. */
  private final class Batch {
    private final double[][] samples;
    private final double[] trial;
    private final double[] sum;
    private final double[] difference;
    private final DMatrixRMaj even;
    private final DMatrixRMaj odd;
    private final DMatrixRMaj real;
    private final DMatrixRMaj imaginary;

    Batch(int columns, int span) {
      samples = new double[span][columns];
      trial = new double[span];
      sum = new double[columns];
      difference = new double[columns];
      even = new DMatrixRMaj(length / 2, columns);
      odd = even.createLike();
      real = new DMatrixRMaj(cosines.numRows, columns);
      imaginary = real.createLike();
    }

    /** Places from the end trial on get zeros, which add nothing to the sums. */
    void load(Trials channel, int firstTrial, int endTrial, int count, int start, int firstPlace) {
      for (int i = 0; i < count; i++) {
        if (firstTrial + i < endTrial) {
          channel.copyTo(firstTrial + i, 0, start, trial, 0, trial.length);
        } else {
          Arrays.fill(trial, 0);
        }
        place(firstPlace + i);
      }
    }

    private void place(int column) {
      for (int t = 0; t < trial.length; t++) {
        samples[t][column] = trial[t];
      }
    }

    void transform(int start) {
      for (int t = 1; t <= length / 2; t++) {
        fold(samples[start], samples[start + t], samples[start + length - t], sum, difference);
        System.arraycopy(sum, 0, even.data, (t - 1) * sum.length, sum.length);
        System.arraycopy(difference, 0, odd.data, (t - 1) * sum.length, sum.length);
      }
      Matrices.timesOnThisThread(cosines, even, real);
      Matrices.timesOnThisThread(sines, odd, imaginary);
    }

    /** Adds the two parts of the cross-spectrum of the columns' halves, and their two powers. */
    void addHalvesTo(double[] sums, int bin) {
      int width = real.numCols / 2;
      double[] re = real.data;
      double[] im = imaginary.data;
      double crossReal = 0;
      double crossImaginary = 0;
      double powerX = 0;
      double powerY = 0;
      for (int x = 2 * width * bin, end = x + width; x < end; x++) {
        int y = x + width;
        crossReal += re[x] * re[y] + im[x] * im[y];
        crossImaginary += re[x] * im[y] - im[x] * re[y];
        powerX += re[x] * re[x] + im[x] * im[x];
        powerY += re[y] * re[y] + im[y] * im[y];
      }
      sums[0] += crossReal;
      sums[1] += crossImaginary;
      sums[2] += powerX;
      sums[3] += powerY;
    }
  }

  /** Measured from the frame's first sample, that one drops out and a flat frame is exactly 0. */
  private static void fold(
      double[] first, double[] early, double[] late, double[] sum, double[] difference) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = (early[i] - first[i]) + (late[i] - first[i]);
    }
    for (int i = 0; i < sum.length; i++) {
      difference[i] = early[i] - late[i];
    }
  }
}
