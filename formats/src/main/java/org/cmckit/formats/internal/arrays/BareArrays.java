package org.cmckit.formats.internal.arrays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cmckit.core.Channel;
import org.cmckit.core.Recording;
import org.cmckit.core.Warning;
import org.cmckit.core.internal.Checks;
import org.cmckit.core.internal.Text;
import org.cmckit.formats.ReadOptions;
import org.cmckit.formats.internal.NumericArray;
import org.cmckit.formats.internal.Value;

/** Makes a channel of each matrix. */
public final class BareArrays {
  private static final Set<String> RATES = Set.of("fs", "srate", "sfreq", "fsample", "samplerate");
  private static final Set<String> TIMES = Set.of("t", "time", "times");

  private BareArrays() {}

  /** The recording in these variables. */
  public static Recording read(Value variables, ReadOptions options) {
    Map<String, NumericArray> signals = new LinkedHashMap<>();
    double rate = Double.NaN;
    double[] times = {};
    for (Map.Entry<String, Value> entry : variables.fields().entrySet()) {
      String key = entry.getKey().toLowerCase(Locale.ROOT);
      if (entry.getValue() instanceof NumericArray array && array.rank() == 2) {
        if (array.count() == 1) {
          rate = RATES.contains(key) ? array.values()[0] : rate;
        } else if (array.isVector() && TIMES.contains(key)) {
          times = array.values();
        } else {
          signals.put(entry.getKey(), array);
        }
      }
    }
    if (Double.isNaN(rate) && times.length > 1) {
      double span = times[times.length - 1] - times[0];
      rate = Double.parseDouble(Text.significant((times.length - 1) / span, 10));
    }
    List<NumericArray> arrays = List.copyOf(signals.values());
    List<Channel> channels = new ArrayList<>();
    List<Integer> axes = new ArrayList<>();
    for (Map.Entry<String, NumericArray> entry : signals.entrySet()) {
      NumericArray array = entry.getValue();
      List<Warning> warnings = new ArrayList<>();
      int axis;
      if (array.isVector()) {
        axis = array.length(0) > 1 ? 0 : 1;
      } else if (options.axes().size() == 2) {
        axis = options.axes().indexOf(ReadOptions.Axis.SAMPLES);
      } else if ((array.length(0) == times.length) != (array.length(1) == times.length)) {
        axis = array.length(0) == times.length ? 0 : 1;
      } else if (array.length(0) == times.length && variables.has("trialsIn")) {
        axis = 1;
      } else {
        axis = borrowedAxis(array, arrays);
        warnings.add(
            new Warning(
                "trial-axis",
                Text.format(
                    "Trials were taken to be the %s, going by the direction in which the signals"
                        + " are smoother. If that is wrong, give --trials-in.",
                    axis == 1 ? "rows" : "columns")));
      }
      axes.add(axis);
      int samples = array.length(Math.abs(axis));
      double hertz = options.samplingRateHz().orElse(rate);
      channels.add(
          Channel.of(entry.getKey(), hertz, (int) (array.count() / samples), samples)
              .withStartTimeS(samples == times.length ? times[0] : 0)
              .withWarnings(axis < 0 ? List.of() : warnings));
    }
    return Recording.of(
        channels,
        wanted ->
            Arrays.stream(wanted)
                .mapToObj(c -> trials(channels.get(c), arrays.get(c), axes.get(c)))
                .toArray(double[][][]::new));
  }

  private static double[][] trials(Channel channel, NumericArray array, int sampleAxis) {
    if (sampleAxis < 0) {
      throw Checks.invalid(
          "'%s' is %s, and it is not clear whether its trials are rows or columns. Say which with"
              + " --trials-in rows or --trials-in columns.",
          channel, array);
    }
    int[] all = java.util.stream.IntStream.range(0, channel.trialCount()).toArray();
    return array.slices(1 - sampleAxis, all);
  }

  private static int borrowedAxis(NumericArray array, List<NumericArray> all) {
    int own = Smoothness.sampleAxis(array);
    for (NumericArray other : all) {
      int axis = own >= 0 || other.isVector() ? -1 : Smoothness.sampleAxis(other);
      if (axis >= 0 && other.length(axis) == array.length(axis)) {
        return axis;
      }
    }
    return own;
  }
}
