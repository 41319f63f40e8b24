package org.cmckit.analysis.internal.quality;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cmckit.core.Channel;
import org.cmckit.core.Range;
import org.cmckit.core.Recording;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Parallel;

/**
 * One channel's samples in one stretch or trial of a file.
 *
 * @param clockS the time of the first, on the clock of the events
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Strip(double clockS, double rateHz, double[] samples) {
  /** Channels are read in batches that take no more than this share of the heap. */
  private static final double HEAP_SHARE = 0.2;

  /** What a function makes of each channel's strips, which are never all held at once. */
  public static <T> List<T> map(
      Recording recording, List<Channel> channels, BiFunction<Channel, List<Strip>, T> function) {
    return mapStored(
        recording, channels, (channel, stretches) -> function.apply(channel, of(stretches, 0)));
  }

  /**
   * The same with each channel's stretches as they were read, which spares a copy of the samples.
   */
  public static <T> List<T> mapStored(
      Recording recording, List<Channel> channels, BiFunction<Channel, List<Trials>, T> function) {
    Map<List<Object>, List<Channel>> byGrid =
        channels.stream()
            .collect(
                Collectors.groupingBy(
                    c ->
                        List.of(
                            c.samplingRateHz(), c.trialCount(), c.sampleCount(), c.startTimeS()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    Map<Channel, T> results = new HashMap<>();
    for (List<Channel> alike : byGrid.values()) {
      double bytes = 8.0 * alike.get(0).trialCount() * alike.get(0).sampleCount();
      int most =
          (int)
              Math.max(
                  1, Math.min(alike.size(), HEAP_SHARE * Runtime.getRuntime().maxMemory() / bytes));
      for (int from = 0; from < alike.size(); from += most) {
        List<Channel> batch = alike.subList(from, Math.min(alike.size(), from + most));
        List<Trials> stretches =
            recording
                .select(batch.stream().map(Channel::name).toArray(String[]::new))
                .readStretches();
        List<T> made =
            Parallel.map(
                batch.size(),
                c ->
                    function.apply(
                        batch.get(c), stretches.stream().map(all -> all.pickChannels(c)).toList()));
        IntStream.range(0, batch.size()).forEach(c -> results.put(batch.get(c), made.get(c)));
      }
    }
    return channels.stream().map(channel -> Objects.requireNonNull(results.get(channel))).toList();
  }

  /** Whether a channel has a rate, and samples that can be read. */
  public static boolean canBeMade(Channel channel) {
    return channel.samplingRateHz() > 0
        && channel.warnings().stream().noneMatch(w -> w.code().equals(Channel.UNREADABLE));
  }

  /** The strips of one channel. */
  public static List<Strip> of(Recording recording, Channel channel) {
    return of(recording.select(channel.name()).readStretches(), 0);
  }

  /** Where a trial of a stretch begins. Stored trials lie end to end. */
  public static double clockS(Trials stretch, int trial) {
    return stretch.trialCount() > 1 ? trial * stretch.durationS() : stretch.startTimeS();
  }

  static List<Strip> of(List<Trials> stretches, int channel) {
    return stretches.stream()
        .flatMap(
            all ->
                IntStream.range(0, all.trialCount())
                    .mapToObj(
                        trial ->
                            new Strip(
                                clockS(all, trial),
                                all.samplingRateHz(),
                                all.samples(trial, channel))))
        .toList();
  }

  /** The times of all its samples. */
  public Range timeS() {
    return between(0, samples.length);
  }

  /** The times of the samples {@code from} (inclusive) to {@code to} (exclusive). */
  public Range between(int from, int to) {
    return new Range(clockS + from / rateHz, clockS + to / rateHz);
  }

  /** The sample nearest to a time, from 0 to their number. */
  public int at(double timeS) {
    return (int) Math.max(0, Math.min(samples.length, Math.round((timeS - clockS) * rateHz)));
  }

  /** The means of consecutive samples, at about this rate or else its own. */
  public Strip thinned(double aboutHz) {
    int step = (int) Math.max(1, Math.round(rateHz / aboutHz));
    if (step == 1) {
      return this;
    }
    double[] means = new double[samples.length / step];
    for (int i = 0, t = 0; i < means.length; i++) {
      double sum = 0;
      for (int end = t + step; t < end; t++) {
        sum += samples[t];
      }
      means[i] = sum / step;
    }
    return new Strip(clockS + (step - 1) / 2.0 / rateHz, rateHz / step, means);
  }

  /** The mean of the samples within a window about each. */
  public Strip smoothed(double windowS) {
    int half = (int) (windowS * rateHz / 2);
    double[] sums = new double[samples.length + 1];
    for (int t = 0; t < samples.length; t++) {
      sums[t + 1] = sums[t] + samples[t];
    }
    return with(
        t -> {
          int from = Math.max(0, t - half);
          int to = Math.min(samples.length, t + half + 1);
          return (sums[to] - sums[from]) / (to - from);
        });
  }

  /** What is left of a smoothing over a short window, without that over a long one. */
  Strip bandOf(double shortS, double longS) {
    double[] fine = shortS * rateHz < 2 ? samples : smoothed(shortS).samples;
    double[] coarse = smoothed(longS).samples;
    return with(t -> fine[t] - coarse[t]);
  }

  /** A copy with 0 in place of each missing value. */
  Strip finite() {
    return with(t -> Double.isFinite(samples[t]) ? samples[t] : 0);
  }

  /** Other samples at the same times. */
  Strip with(IntToDoubleFunction value) {
    double[] values = new double[samples.length];
    Arrays.setAll(values, value);
    return new Strip(clockS, rateHz, values);
  }

  /** With a straight line in place of each span, so that no filter spreads what was there. */
  public Strip bridged(List<Range> spans) {
    double[] values = samples.clone();
    for (Range span : Range.union(spans, 1 / rateHz)) {
      int from = at(span.low());
      int to = at(span.high());
      double before = from > 0 ? values[from - 1] : to < values.length ? values[to] : 0;
      double after = to < values.length ? values[to] : before;
      for (int t = from; t < to; t++) {
        values[t] = before + (after - before) * (t - from + 1) / (to - from + 1);
      }
    }
    return new Strip(clockS, rateHz, values);
  }

  /** The samples that are the largest within this time on either side. */
  int[] peaks(double apartS) {
    int reach = (int) (apartS * rateHz);
    return IntStream.range(reach, samples.length - reach)
        .filter(
            t -> {
              for (int away = 1; away <= reach; away++) {
                if (!(samples[t] > samples[t - away] && samples[t] >= samples[t + away])) {
                  return false;
                }
              }
              return true;
            })
        .toArray();
  }
}
