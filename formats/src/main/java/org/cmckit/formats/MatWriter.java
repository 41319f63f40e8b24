package org.cmckit.formats;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Stopping;
import org.cmckit.core.internal.checks.Checks;
import us.hebi.matlab.mat.format.CharEncoding;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/**
 * Collects variables and writes them as a version 5 MAT file that MATLAB, Octave and SciPy load. A
 * name is a letter and up to 62 more letters, digits or underscores; adding it again replaces its
 * variable. Each {@code add} returns this writer.
 */
public final class MatWriter {
  private static final int LARGEST_BYTES = Integer.MAX_VALUE - 1024;
  private static final int BUFFER_BYTES = 1 << 16;

  private final Map<String, Array> variables = new LinkedHashMap<>();

  /** Creates a writer that holds no variable yet. */
  public MatWriter() {}

  /**
   * Adds one channel as a trials x samples matrix. Also sets {@code fs}, the time vector {@code t}
   * and {@code trialsIn}, by which {@link Recordings} reads the file back unaided.
   *
   * @throws InvalidInputException if there are several channels, the name is not valid in MATLAB,
   *     or the matrix exceeds 2 GB
   */
  public MatWriter add(String name, Trials channel) {
    Checks.oneChannel(channel);

    return add(name, channel.toArray(0))
        .add("fs", channel.samplingRateHz())
        .add("t", Export.times(channel))
        .add("trialsIn", "rows");
  }

  /** Adds an array of trials x channels x samples. */
  MatWriter addCube(String name, Trials trials) {
    Matrix cube = newArray(name, trials.trialCount(), trials.channelCount(), trials.sampleCount());
    int index = 0;
    for (int sample = 0; sample < trials.sampleCount(); sample++) {
      for (int channel = 0; channel < trials.channelCount(); channel++) {
        for (int trial = 0; trial < trials.trialCount(); trial++) {
          cube.setDouble(index++, trials.value(trial, channel, sample));
        }
      }
    }
    return put(name, cube);
  }

  /**
   * Adds a matrix of doubles, given by rows.
   *
   * @throws InvalidInputException if the rows differ in length, the name is not valid in MATLAB, or
   *     the matrix exceeds 2 GB
   */
  public MatWriter add(String name, double[][] rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    Matrix matrix = newArray(name, rows.length, columns);
    for (int row = 0; row < rows.length; row++) {
      if (rows[row].length != columns) {
        throw Checks.invalid("The rows of '%s' differ in length.", name);
      }
      for (int column = 0; column < columns; column++) {
        matrix.setDouble(row, column, rows[row][column]);
      }
    }
    return put(name, matrix);
  }

  /**
   * Adds a row vector of doubles.
   *
   * @throws InvalidInputException if the name is not valid in MATLAB, or the vector exceeds 2 GB
   */
  public MatWriter add(String name, double[] vector) {
    return add(name, new double[][] {vector});
  }

  /**
   * Adds a scalar.
   *
   * @throws InvalidInputException if the name is not valid in MATLAB
   */
  public MatWriter add(String name, double value) {
    return put(name, Mat5.newScalar(value));
  }

  /**
   * Adds a string, as a row of characters.
   *
   * @throws InvalidInputException if the name is not valid in MATLAB
   */
  public MatWriter add(String name, String text) {
    return put(name, string(text));
  }

  /**
   * Adds a cell array of strings, in one row.
   *
   * @throws InvalidInputException if the name is not valid in MATLAB
   */
  public MatWriter add(String name, List<String> texts) {
    Cell cell = Mat5.newCell(1, texts.size());
    for (int i = 0; i < texts.size(); i++) {
      cell.set(i, string(texts.get(i)));
    }
    return put(name, cell);
  }

  /**
   * Writes the file, replacing any of that name, and makes its folder if need be. The same
   * variables give the same bytes.
   *
   * @throws IOException if the file cannot be written
   */
  public void write(Path file) throws IOException {
    Path folder = file.toAbsolutePath().resolveSibling("");
    // The library's own file sink would also bring back a folder that Ctrl-C has just removed.
    if (Files.notExists(folder) && !Stopping.hasBegun()) {
      Files.createDirectories(folder);
    }
    Files.deleteIfExists(file);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), BUFFER_BYTES);
        Sink sink = Sinks.wrapNonSeeking(out)) {
      sink.order(ByteOrder.LITTLE_ENDIAN);
      byte[] header =
          String.format("%-116s\0\0\0\0\0\0\0\0\0\1IM", "MATLAB 5.0 MAT-file, written by cmckit")
              .getBytes(StandardCharsets.US_ASCII);
      sink.writeBytes(header, 0, header.length);
      // Signals hardly compress, and deflating them would take longer than most analyses.
      var writer = Mat5.newWriter(sink).setDeflateLevel(0);
      for (Map.Entry<String, Array> entry : variables.entrySet()) {
        writer.writeArray(entry.getKey(), entry.getValue());
      }
      writer.flush();
    }
  }

  /** Octave takes the length of UTF-8 text for a count of bytes, and would cut µV short. */
  private static Array string(String text) {
    boolean ascii = text.chars().allMatch(c -> c < 0x80);
    return Mat5.newString(text, ascii ? CharEncoding.Utf8 : CharEncoding.Utf16);
  }

  private static Matrix newArray(String name, int... shape) {
    if (Arrays.stream(shape).asDoubleStream().reduce(Double.BYTES, (a, b) -> a * b)
        > LARGEST_BYTES) {
      throw Checks.invalid(
          "'%s' would exceed the 2 GB that a MAT variable can hold. Write fewer channels, or .npz.",
          name);
    }
    return Mat5.newMatrix(shape);
  }

  private MatWriter put(String name, Array value) {
    if (!name.matches("[A-Za-z][A-Za-z0-9_]{0,62}")) {
      throw Checks.invalid(
          "'%s' cannot name a MATLAB variable. Use up to 63 letters, digits and underscores,"
              + " starting with a letter.",
          name);
    }
    variables.put(name, value);
    return this;
  }
}
