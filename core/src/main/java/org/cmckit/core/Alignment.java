package org.cmckit.core;

import java.util.List;
import java.util.stream.Collectors;
import org.cmckit.core.internal.Checks;
import org.cmckit.core.internal.Parallel;
import org.cmckit.core.internal.SincResampler;
import org.cmckit.core.internal.Text;

/** Puts channels that differ in rate or start time on one grid, over the time they share. */
final class Alignment {
  private static final double ROUNDING_SAMPLES = 1e-4;
  private static final double GREATEST_RATIO = 1e5;

  private Alignment() {}

  /** The channels side by side at this rate, on the grid of the first that already has it. */
  static Trials join(List<Trials> channels, double rateHz) {
    Trials first = channels.get(0);
    double origin =
        channels.stream().filter(c -> hasRate(c, rateHz)).findFirst().orElse(first).startTimeS();
    double start = channels.stream().mapToDouble(Trials::startTimeS).max().orElseThrow();
    double end = channels.stream().mapToDouble(c -> c.timeS(c.sampleCount())).min().orElseThrow();
    double from = Math.ceil((start - origin) * rateHz - ROUNDING_SAMPLES);
    double count = Math.ceil((end - origin) * rateHz - ROUNDING_SAMPLES) - from;
    if (!(count >= 1 && count < Integer.MAX_VALUE - 8)) {
      throw Checks.invalid(
          "These channels cannot be put on one time axis: %s. Choose channels recorded together.",
          channels.stream().map(Alignment::describe).collect(Collectors.joining("; ")));
    }
    double startTimeS = origin + from / rateHz;
    return Parallel.map(
            channels.size(), c -> onto(channels.get(c), rateHz, startTimeS, (int) count))
        .stream()
        .reduce(Trials::join)
        .orElseThrow();
  }

  private static Trials onto(Trials channel, double rateHz, double startTimeS, int count) {
    double position = (startTimeS - channel.startTimeS()) * channel.samplingRateHz();
    int whole = (int) Math.round(position);
    if (hasRate(channel, rateHz) && Math.abs(position - whole) <= ROUNDING_SAMPLES) {
      int end = Math.min(channel.sampleCount(), whole + count);
      Trials part = end - whole == channel.sampleCount() ? channel : channel.slice(whole, end);
      return part.withStartTimeS(startTimeS).withSamplingRateHz(rateHz);
    }
    double ratio = channel.samplingRateHz() / rateHz;
    if (Math.max(ratio, 1 / ratio) > GREATEST_RATIO) {
      throw Checks.invalid(
          "%s is too far from %s Hz to resample. Choose other channels.",
          describe(channel), Text.number(rateHz));
    }
    SincResampler resampler = new SincResampler(channel.samplingRateHz(), rateHz);
    double[][] trials = new double[channel.trialCount()][];
    Parallel.forEach(
        trials.length, t -> trials[t] = resampler.apply(channel.samples(t, 0), position, count));
    return Trials.wrap(channel.channelNames().get(0), trials, rateHz, startTimeS);
  }

  private static boolean hasRate(Trials channel, double rateHz) {
    return Math.abs(channel.samplingRateHz() / rateHz - 1) < 1e-12;
  }

  private static String describe(Trials channel) {
    return Text.format(
        "'%s' (%s Hz, from %s to %s s)",
        channel.channelNames().get(0),
        Text.number(channel.samplingRateHz()),
        Text.number(channel.startTimeS()),
        Text.number(channel.timeS(channel.sampleCount())));
  }
}
