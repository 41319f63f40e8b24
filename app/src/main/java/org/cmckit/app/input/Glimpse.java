package org.cmckit.app.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cmckit.analysis.internal.quality.Strip;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.core.Stretches;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Robust;

/**
 * A few seconds of some of the prepared signals, and each side's size over all of them.
 *
 * @param traces a typical stretch, by channel
 * @param times the middle of each part of the recording, or each trial's number
 * @param sizes each side's standard deviation there, over its usual one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Glimpse(
    Map<String, Strip> traces, boolean continuous, double[] times, Map<String, double[]> sizes) {
  private static final double SHOWN_S = 4;
  private static final int MOST_EEG = 5;
  private static final int MOST_EMG = 2;
  private static final int MOST_PARTS = 300;

  /** A part of one row of the trials. */
  private record Portion(int row, int from, int length, double time) {}

  static Glimpse of(PreparedTrials prepared) {
    Trials eeg = spread(prepared.eeg(), MOST_EEG);
    Trials emg = spread(prepared.emg(), MOST_EMG);
    boolean continuous = Stretches.trialsOf(eeg) == 1;
    List<Portion> portions = portions(eeg, continuous);
    Map<String, double[]> sizes = new LinkedHashMap<>();
    sizes.put("EEG", sizes(eeg, portions));
    sizes.put("EMG", sizes(emg, portions));
    Portion typical =
        portions.get(
            IntStream.range(0, portions.size())
                .boxed()
                .min(
                    Comparator.comparingDouble(
                        i ->
                            sizes.values().stream()
                                .mapToDouble(own -> Math.abs(Math.log(own[i])))
                                .sum()))
                .orElseThrow());
    int length = (int) Math.min(eeg.sampleCount(), SHOWN_S * eeg.samplingRateHz());
    int from = Math.min(typical.from, eeg.sampleCount() - length);
    Map<String, Strip> traces = new LinkedHashMap<>();
    for (Trials side : List.of(eeg, emg)) {
      for (int c = 0; c < side.channelCount(); c++) {
        double[] samples = new double[length];
        side.copyTo(typical.row, c, from, samples, 0, length);
        traces.put(
            side.channelNames().get(c),
            new Strip(timeS(side, typical.row, from), side.samplingRateHz(), samples));
      }
    }
    return new Glimpse(
        traces, continuous, portions.stream().mapToDouble(Portion::time).toArray(), sizes);
  }

  private static List<Portion> portions(Trials trials, boolean continuous) {
    int length =
        trials.trialCount() > 1
            ? trials.sampleCount()
            : (int)
                Math.min(
                    trials.sampleCount(),
                    Math.max(
                        Math.max(2, trials.samplingRateHz()),
                        trials.sampleCount() / (double) MOST_PARTS));
    int step = (trials.trialCount() + MOST_PARTS - 1) / MOST_PARTS;
    List<Portion> portions = new ArrayList<>();
    for (int row = 0; row < trials.trialCount(); row += step) {
      for (int from = 0; from + length <= trials.sampleCount(); from += length) {
        portions.add(
            new Portion(
                row,
                from,
                length,
                continuous
                    ? timeS(trials, row, from + length / 2)
                    : trials.places().isEmpty() ? row + 1 : trials.places().get(row).trial()));
      }
    }
    return portions;
  }

  private static double timeS(Trials trials, int row, int sample) {
    return trials.timeS(sample)
        + (trials.places().isEmpty() ? 0 : trials.places().get(row).timeS());
  }

  private static double[] sizes(Trials side, List<Portion> portions) {
    double[] mean = new double[portions.size()];
    for (int c = 0; c < side.channelCount(); c++) {
      int channel = c;
      double[] own =
          portions.stream()
              .mapToDouble(
                  portion -> {
                    double[] samples = new double[portion.length];
                    side.copyTo(portion.row, channel, portion.from, samples, 0, samples.length);
                    return Math.sqrt(StatUtils.populationVariance(samples));
                  })
              .toArray();
      double usual = Robust.median(DoubleStream.of(own).filter(size -> size > 0));
      Arrays.setAll(mean, i -> mean[i] + own[i] / usual / side.channelCount());
    }
    return mean;
  }

  private static Trials spread(Trials side, int most) {
    int count = Math.min(most, side.channelCount());
    return side.pickChannels(
        IntStream.range(0, count)
            .map(i -> (2 * i + 1) * side.channelCount() / (2 * count))
            .toArray());
  }
}
