package org.cmckit.formats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Text;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/** Writes a continuous recording in other programs' formats, following their specifications. */
final class LabFiles {
  private LabFiles() {}

  static Path brainVision(
      Path folder, Trials data, boolean ascii, boolean vectorized, String... markers)
      throws IOException {
    String channels =
        IntStream.range(0, data.channelCount())
            .mapToObj(c -> "Ch" + (c + 1) + "=" + data.channelNames().get(c) + ",,1,µV\r\n")
            .collect(Collectors.joining());
    Path header = folder.resolve("run.vhdr");
    Files.writeString(
        header,
        Text.format(
            """
            Brain Vision Data Exchange Header File Version 1.0
            [Common Infos]
            DataFile=$b.eeg
            MarkerFile=run.vmrk
            DataFormat=%s
            DataOrientation=%s
            NumberOfChannels=%d
            DataPoints=%d
            SamplingInterval=%s
            [Binary Infos]
            BinaryFormat=IEEE_FLOAT_32
            [ASCII Infos]
            DecimalSymbol=,
            SkipColumns=1
            [Channel Infos]
            %s
            """,
            ascii ? "ASCII" : "BINARY",
            vectorized ? "VECTORIZED" : "MULTIPLEXED",
            data.channelCount(),
            data.sampleCount(),
            1e6 / data.samplingRateHz(),
            channels),
        StandardCharsets.ISO_8859_1);
    Files.writeString(
        folder.resolve("run.vmrk"),
        IntStream.range(0, markers.length)
            .mapToObj(i -> "Mk" + (i + 1) + "=" + markers[i] + "\n")
            .collect(Collectors.joining("", "[Marker Infos]\n", "")));
    if (!ascii) {
      Files.write(folder.resolve("run.eeg"), floats(data, vectorized, ByteOrder.LITTLE_ENDIAN));
      return header;
    }
    StringBuilder text = new StringBuilder();
    for (int line = 0; line < (vectorized ? data.channelCount() : data.sampleCount()); line++) {
      text.append("name");
      for (int k = 0; k < (vectorized ? data.sampleCount() : data.channelCount()); k++) {
        text.append(' ').append(vectorized ? data.value(0, line, k) : data.value(0, k, line));
      }
      text.append("\r\n");
    }
    Files.writeString(folder.resolve("run.eeg"), text.toString().replace('.', ','));
    return header;
  }

  static Path eeglab(Path folder, Trials data, double... boundaryLatencies) throws IOException {
    Struct places = Mat5.newStruct(1, data.channelCount());
    for (int c = 0; c < data.channelCount(); c++) {
      places.set("labels", c, Mat5.newString(data.channelNames().get(c)));
    }
    Struct events = Mat5.newStruct(1, boundaryLatencies.length);
    for (int i = 0; i < boundaryLatencies.length; i++) {
      events.set("type", i, Mat5.newString("boundary"));
      events.set("latency", i, Mat5.newScalar(boundaryLatencies[i]));
    }
    Struct eeg =
        Mat5.newStruct()
            .set("data", Mat5.newString("C:\\old\\Run.FDT"))
            .set("nbchan", Mat5.newScalar(data.channelCount()))
            .set("pnts", Mat5.newScalar(data.sampleCount()))
            .set("trials", Mat5.newScalar(1))
            .set("srate", Mat5.newScalar(data.samplingRateHz()))
            .set("chanlocs", places)
            .set("event", events);
    Files.write(folder.resolve("run.fdt"), floats(data, false, ByteOrder.LITTLE_ENDIAN));
    return write(folder.resolve("renamed.set"), Mat5.newMatFile().addArray("EEG", eeg));
  }

  static Path fieldTrip(Path folder, List<Trials> trials) throws IOException {
    List<String> names = trials.get(0).channelNames();
    Cell labels = Mat5.newCell(names.size(), 1);
    for (int c = 0; c < names.size(); c++) {
      labels.set(c, Mat5.newString(names.get(c)));
    }
    Cell values = Mat5.newCell(1, trials.size());
    Cell times = Mat5.newCell(1, trials.size());
    for (int i = 0; i < trials.size(); i++) {
      Trials trial = trials.get(i);
      values.set(
          i,
          matrix(
              IntStream.range(0, names.size())
                  .mapToObj(c -> trial.samples(0, c))
                  .toArray(double[][]::new)));
      times.set(i, matrix(Export.times(trial)));
    }
    Struct data = Mat5.newStruct().set("label", labels).set("trial", values).set("time", times);
    return write(folder.resolve("fieldtrip.mat"), Mat5.newMatFile().addArray("data", data));
  }

  /** Doubles that have been scaled already, beside the scale, as Spike2 exports them. */
  static Path spike2(Path folder, List<Trials> channels) throws IOException {
    MatFile file = Mat5.newMatFile();
    for (Trials channel : channels) {
      file.addArray(
          "run_Ch" + file.getNumEntries(),
          Mat5.newStruct()
              .set("title", Mat5.newString(channel.channelNames().get(0)))
              .set("interval", Mat5.newScalar(1 / channel.samplingRateHz()))
              .set("start", Mat5.newScalar(channel.startTimeS()))
              .set("scale", Mat5.newScalar(0.001))
              .set("values", matrix(channel.samples(0, 0))));
    }
    return write(folder.resolve("spike2.mat"), file);
  }

  static Path fif(Path folder, Trials data) throws IOException {
    byte[] samples = floats(data, false, ByteOrder.BIG_ENDIAN);
    ByteBuffer out = ByteBuffer.allocate(samples.length + 4096);
    tag(out, 100, 31, new byte[20]);
    tag(out, 104, 3, integer(101));
    tag(out, 200, 3, integer(data.channelCount()));
    tag(out, 201, 4, ByteBuffer.allocate(4).putFloat((float) data.samplingRateHz()).array());
    for (String name : data.channelNames()) {
      ByteBuffer channel = ByteBuffer.allocate(96).putInt(8, 2).putFloat(12, 4).putFloat(16, 0.25f);
      tag(out, 203, 30, channel.put(80, name.getBytes(StandardCharsets.US_ASCII)).array());
    }
    tag(out, 105, 3, integer(101));
    tag(out, 104, 3, integer(102));
    tag(out, 300, 4, samples);
    tag(out, 105, 3, integer(102));
    return Files.write(folder.resolve("run_raw.fif"), Arrays.copyOf(out.array(), out.position()));
  }

  private static void tag(ByteBuffer out, int kind, int type, byte[] data) {
    out.putInt(kind).putInt(type).putInt(data.length).putInt(0).put(data);
  }

  private static byte[] integer(int value) {
    return ByteBuffer.allocate(4).putInt(value).array();
  }

  private static byte[] floats(Trials data, boolean byChannel, ByteOrder order) {
    int channels = data.channelCount();
    ByteBuffer bytes = ByteBuffer.allocate(4 * channels * data.sampleCount()).order(order);
    for (int c = 0; c < channels; c++) {
      for (int k = 0; k < data.sampleCount(); k++) {
        bytes.putFloat(
            4 * (byChannel ? c * data.sampleCount() + k : k * channels + c),
            (float) data.value(0, c, k));
      }
    }
    return bytes.array();
  }

  private static Matrix matrix(double[]... rows) {
    Matrix matrix = Mat5.newMatrix(rows.length, rows[0].length);
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < rows[0].length; column++) {
        matrix.setDouble(row, column, rows[row][column]);
      }
    }
    return matrix;
  }

  private static Path write(Path path, MatFile file) throws IOException {
    Mat5.writeToFile(file, path.toFile());
    return path;
  }
}
