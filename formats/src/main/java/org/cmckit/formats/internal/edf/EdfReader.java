package org.cmckit.formats.internal.edf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.cmckit.core.Channel;
import org.cmckit.core.Recording;
import org.cmckit.core.Warning;
import org.cmckit.core.internal.Text;
import org.cmckit.core.internal.checks.Checks;
import org.cmckit.formats.internal.Contents;
import org.cmckit.formats.internal.FileBytes;
import org.cmckit.formats.internal.Hints;
import org.cmckit.formats.internal.Memory;
import org.cmckit.formats.internal.SampleType;
import org.cmckit.formats.internal.Timeline;
import org.cmckit.formats.internal.TriggerLine;
import org.cmckit.formats.internal.Triggers;
import org.cmckit.formats.internal.edf.EdfHeader.Signal;

/** Opens EDF, EDF+, BDF and BDF+ files. */
public final class EdfReader {
  private static final int TRIGGER_BITS = 0xffff;
  private static final int NEW_EPOCH_BIT = 0x10000;
  private static final double TIME_STAMP_ROUNDING_S = 1e-4;

  private EdfReader() {}

  /** Opens the recording. */
  public static Recording read(Path path, Hints hints) throws IOException {
    FileBytes file = new FileBytes(path);
    EdfHeader header = new EdfHeader(file);
    List<Signal> signals =
        header.signals.stream().filter(s -> !s.isAnnotations() && s.samples() > 0).toList();
    Set<Signal> bitFields =
        signals.stream().filter(s -> isBitField(file, header, s)).collect(Collectors.toSet());
    Contents contents = new Contents();
    contents.add(
        signals.stream().map(signal -> describe(header, signal)).toList(),
        wanted ->
            samples(
                file, header, bitFields, Arrays.stream(wanted).mapToObj(signals::get).toList()));
    double[] recordStarts = EdfAnnotations.read(file, header, contents);
    if (!signals.isEmpty()) {
      double fastestHz = signals.stream().mapToDouble(header::rateHz).max().orElseThrow();
      Timeline records = recordTimes(header, recordStarts, fastestHz);
      contents.setStretches(records.stretches(header.records));
      for (Signal signal : signals) {
        if (isStatus(header, signal)) {
          readTriggers(file, header, signal, bitFields.contains(signal), records, contents, hints);
        }
      }
      for (Signal signal : signals) {
        if (!isStatus(header, signal) && Triggers.isNamed(signal.label())) {
          // Their codes bear the channel's name, so that they do not double the annotations.
          contents.qualifyTriggers();
          readTriggers(file, header, signal, false, records, contents, hints);
        }
      }
    }
    if (!header.shortfall.isEmpty()) {
      contents.warnCutShort("%s", header.shortfall);
    }
    if (header.unreadRecords > 0) {
      contents.warn(
          "data-beyond-header",
          "The file holds %d records more than the %d that its header declares; they were not read.",
          header.unreadRecords,
          header.records);
    }
    return contents.toRecording();
  }

  private static Channel describe(EdfHeader header, Signal signal) {
    int samples = Memory.length((long) signal.samples() * header.records, "samples in a channel");
    Channel channel = Channel.of(signal.label(), header.rateHz(signal), 1, samples);
    if (isStatus(header, signal)) {
      return channel.withType(Channel.Type.TRIGGER);
    }
    if (Double.isNaN(signal.gain())) {
      String message =
          Text.format(
              "'%s' has an empty range in the header, so its values are uncalibrated.", channel);
      return channel.withWarnings(List.of(new Warning("uncalibrated", message)));
    }
    return channel.withUnit(signal.unit());
  }

  private static boolean isStatus(EdfHeader header, Signal signal) {
    return signal
        .label()
        .matches(header.type == SampleType.INT24 ? "(?i)status|trigger" : "(?i)status");
  }

  /**
   * BioSemi's codes are the stored bits, whatever range the header gives. Other writers scale their
   * codes as they do any signal, or store a voltage.
   */
  private static boolean isBitField(FileBytes file, EdfHeader header, Signal signal) {
    if (header.type != SampleType.INT24 || !isStatus(header, signal)) {
      return false;
    } else if (!(Math.abs(signal.gain() - 1) > 1e-3) || signal.transducer().contains("Status")) {
      return true;
    }
    TriggerLine stored = new TriggerLine(signal.label());
    boolean scaledCodes = true;
    double previous = Double.NaN;
    for (int record = 0; record < header.records; record++) {
      ByteBuffer block = block(file, header, signal, record);
      for (int k = 0; k < signal.samples(); k++) {
        double value = value(signal, false, header.type.get(block, k * header.type.bytes()));
        double step = Math.abs(value - previous);
        scaledCodes &= Math.abs(value - Math.rint(value)) < 0.01 && !(step > 0 && step < 0.5);
        stored.accept(value);
        previous = value;
      }
    }
    return !scaledCodes && !stored.isNoisy();
  }

  /** Counts records as if they were samples. */
  private static Timeline recordTimes(EdfHeader header, double[] starts, double fastestHz) {
    double recordS = header.recordS.doubleValue();
    Timeline records = new Timeline(1 / recordS);
    // Continuous files often carry rounded stamps, so there only a jump of a record is believed.
    double toleranceS =
        header.discontinuous ? Math.max(0.5 / fastestHz, TIME_STAMP_ROUNDING_S) : 0.99 * recordS;
    for (int record = 1; record < starts.length; record++) {
      double lateS = starts[record] - records.timeS(record);
      if (header.discontinuous && !(lateS >= -toleranceS)) {
        throw Checks.invalid(
            "Record %d has no time stamp, or one before the end of the record before it, so the"
                + " gaps cannot be placed. Export it again.",
            record + 1);
      }
      if (lateS > toleranceS) {
        records.resume(record, starts[record]);
      }
    }
    return records;
  }

  private static void readTriggers(
      FileBytes file,
      EdfHeader header,
      Signal status,
      boolean bits,
      Timeline records,
      Contents contents,
      Hints hints) {
    double rateHz = header.rateHz(status);
    int perRecord = status.samples();
    Triggers.Clock clock =
        sample -> {
          long record = sample / perRecord;
          double gapsS = records.timeS(record) - record * perRecord / rateHz;
          return sample / rateHz + (gapsS < 0.25 / rateHz ? 0 : gapsS);
        };
    boolean biosemi = header.type == SampleType.INT24 && status.transducer().contains("Status");
    TriggerLine line = new TriggerLine(status.label());
    boolean wasNewEpoch = true;
    for (int record = 0; record < header.records; record++) {
      ByteBuffer block = block(file, header, status, record);
      for (int k = 0; k < perRecord; k++) {
        double digital = header.type.get(block, k * header.type.bytes());
        line.accept(value(status, bits, digital));
        // BioSemi raises this bit when saving resumes after a pause.
        boolean newEpoch = biosemi && ((int) digital & NEW_EPOCH_BIT) != 0;
        if (newEpoch && !wasNewEpoch) {
          contents.addEvent(clock.timeS((long) record * perRecord + k), 0, "boundary");
        }
        wasNewEpoch = newEpoch;
      }
    }
    Triggers.addTo(contents, line, clock, hints);
  }

  private static double[][][] samples(
      FileBytes file, EdfHeader header, Set<Signal> bitFields, List<Signal> signals) {
    double[][][] values = new double[signals.size()][][];
    Arrays.setAll(values, i -> Memory.doubles(1, (long) signals.get(i).samples() * header.records));
    Boolean[] bits = signals.stream().map(bitFields::contains).toArray(Boolean[]::new);
    for (int record = 0; record < header.records; record++) {
      for (int i = 0; i < values.length; i++) {
        Signal signal = signals.get(i);
        decode(
            block(file, header, signal, record),
            header.type,
            signal,
            bits[i],
            values[i][0],
            record * signal.samples());
      }
    }
    return values;
  }

  /** Apart from the loop over records, so that Java compiles it after the first few. */
  private static void decode(
      ByteBuffer block, SampleType type, Signal signal, boolean bits, double[] to, int offset) {
    for (int k = 0; k < signal.samples(); k++) {
      to[offset + k] = value(signal, bits, type.get(block, k * type.bytes()));
    }
  }

  private static ByteBuffer block(FileBytes file, EdfHeader header, Signal signal, int record) {
    return file.read(header.position(record, signal), signal.samples() * header.type.bytes());
  }

  private static double value(Signal signal, boolean bits, double digital) {
    if (bits) {
      return (int) digital & TRIGGER_BITS;
    }
    return Double.isNaN(signal.gain()) ? digital : digital * signal.gain() + signal.offset();
  }
}
