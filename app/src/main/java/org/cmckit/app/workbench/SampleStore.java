package org.cmckit.app.workbench;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cmckit.analysis.internal.quality.Strip;
import org.cmckit.app.settings.Json;
import org.cmckit.core.Range;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Robust;
import org.cmckit.core.internal.checks.Checks;
import org.cmckit.formats.internal.Memory;

/**
 * Channels' samples as floats, from which any page of traces is cut at a cost that depends on the
 * page alone. What is too large for the heap lies in nameless files in the opened folder, which go
 * when the process ends.
 */
final class SampleStore {
  private static final double HEAP_SHARE = 0.2;
  private static final int MOST_COLUMNS = 8000;
  private static final int MOST_BLOCKS = 40;
  private static final int CHUNK = 2048;
  private static final double LOUD_PERCENT = 90;

  private record Stored(double clockS, double rateHz, FloatBuffer values) {
    int at(double timeS) {
      return (int) Math.max(0, Math.min(values.limit(), Math.ceil((timeS - clockS) * rateHz)));
    }
  }

  /** With the standard deviations of a usual second and of a loud one, for a page's scale. */
  private record Trace(List<Stored> strips, double usual, double loud) {}

  private final Map<String, Trace> traces = new ConcurrentHashMap<>();
  private final Optional<Path> spill;

  /** For so many samples in all. */
  SampleStore(double samples, Path folder) {
    spill =
        Optional.of(folder)
            .filter(
                unused -> Float.BYTES * samples > HEAP_SHARE * Runtime.getRuntime().maxMemory());
  }

  boolean has(String channel) {
    return traces.containsKey(channel);
  }

  /** Keeps the stretches of one channel. */
  void put(List<Trials> stretches) {
    ByteBuffer bytes =
        ByteBuffer.allocate(
                Memory.length(
                    Float.BYTES
                        * stretches.stream()
                            .mapToLong(one -> (long) one.trialCount() * one.sampleCount())
                            .sum(),
                    "bytes in a channel"))
            .order(ByteOrder.nativeOrder());
    FloatBuffer floats = bytes.asFloatBuffer();
    stretches.forEach(stretch -> append(stretch, floats));
    FloatBuffer all = spill.map(folder -> mapped(bytes, folder)).orElse(bytes).asFloatBuffer();
    List<Stored> stored = new ArrayList<>();
    int from = 0;
    for (Trials stretch : stretches) {
      for (int trial = 0; trial < stretch.trialCount(); trial++, from += stretch.sampleCount()) {
        stored.add(
            new Stored(
                Strip.clockS(stretch, trial),
                stretch.samplingRateHz(),
                all.slice(from, stretch.sampleCount())));
      }
    }
    double[] sizes = sizes(all, (int) Math.max(2, Math.min(all.limit(), stored.get(0).rateHz)));
    traces.put(
        stretches.get(0).channelNames().get(0),
        new Trace(
            stored,
            Robust.median(DoubleStream.of(sizes)),
            Robust.percentile(DoubleStream.of(sizes), LOUD_PERCENT)));
  }

  /**
   * One channel over these times. It has every sample, as {@code runs}, if there are at most two to
   * a column. Otherwise it has each column's {@code lows} and {@code highs}, so that no spike is
   * lost.
   */
  ObjectNode page(String channel, Range timeS, int columns) {
    Checks.between("The number of columns", columns, 1, MOST_COLUMNS);
    Trace trace = traces.get(channel);
    if (trace == null) {
      throw Checks.invalid("There is no channel '%s' to show.", channel);
    }
    ObjectNode json =
        Json.object().put("name", channel).put("usual", trace.usual).put("loud", trace.loud);
    double columnS = timeS.width() / columns;
    double stepS = 1 / trace.strips.get(0).rateHz;
    List<Stored> seen =
        trace.strips.stream()
            .filter(strip -> strip.at(timeS.high()) > strip.at(timeS.low() - stepS))
            .toList();
    if (columnS <= 2 * stepS) {
      ArrayNode runs = json.putArray("runs");
      for (Stored strip : seen) {
        int from = strip.at(timeS.low() - stepS);
        float[] values = new float[strip.at(timeS.high() + stepS) - from];
        strip.values.get(from, values);
        runs.addObject()
            .put("fromS", strip.clockS + from * stepS)
            .put("stepS", stepS)
            .put("values", packed(values));
      }
      return json;
    }
    float[] lows = new float[columns];
    Arrays.fill(lows, Float.NaN);
    float[] highs = lows.clone();
    for (Stored strip : seen) {
      for (int column = (int) Math.max(0, (strip.clockS - timeS.low()) / columnS);
          column < columns;
          column++) {
        int from = strip.at(timeS.low() + column * columnS);
        if (from == strip.values.limit()) {
          break;
        }
        for (int t = from, to = strip.at(timeS.low() + (column + 1) * columnS); t < to; t++) {
          float value = strip.values.get(t);
          lows[column] = value < lows[column] || Float.isNaN(lows[column]) ? value : lows[column];
          highs[column] =
              value > highs[column] || Float.isNaN(highs[column]) ? value : highs[column];
        }
      }
    }
    return json.put("lows", packed(lows)).put("highs", packed(highs));
  }

  /** As Base64 of little-endian floats, which keeps NaN and is quicker than JSON's numbers. */
  private static String packed(float[] values) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(values);
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  private static void append(Trials stretch, FloatBuffer to) {
    double[] doubles = new double[Math.min(CHUNK, stretch.sampleCount())];
    float[] floats = new float[doubles.length];
    for (int trial = 0; trial < stretch.trialCount(); trial++) {
      for (int from = 0; from < stretch.sampleCount(); from += CHUNK) {
        int length = Math.min(CHUNK, stretch.sampleCount() - from);
        stretch.copyTo(trial, 0, from, doubles, 0, length);
        for (int i = 0; i < length; i++) {
          floats[i] = (float) doubles[i];
        }
        to.put(floats, 0, length);
      }
    }
  }

  private static double[] sizes(FloatBuffer all, int block) {
    int blocks = Math.min(MOST_BLOCKS, all.limit() / block);
    return IntStream.range(0, blocks)
        .map(i -> (int) ((long) i * all.limit() / blocks))
        .mapToDouble(from -> deviation(all.slice(from, block)))
        .filter(Double::isFinite)
        .toArray();
  }

  private static double deviation(FloatBuffer block) {
    double[] values = new double[block.limit()];
    Arrays.setAll(values, block::get);
    return Math.sqrt(StatUtils.populationVariance(values));
  }

  private static ByteBuffer mapped(ByteBuffer bytes, Path folder) {
    try (FileChannel file =
        FileChannel.open(
            folder.resolve(".cmc-samples-" + UUID.randomUUID()),
            CREATE_NEW,
            READ,
            WRITE,
            DELETE_ON_CLOSE)) {
      while (bytes.hasRemaining()) {
        file.write(bytes);
      }
      return file.map(FileChannel.MapMode.READ_ONLY, 0, bytes.limit())
          .order(ByteOrder.nativeOrder());
    } catch (IOException e) {
      throw Checks.invalid(
          "The recording is too large for Java's memory, and '%s' cannot take a copy (%s). Free some space there, or give more memory, such as JAVA_OPTS=-Xmx8g.",
          folder, e);
    }
  }
}
