package org.cmckit.formats.internal.numpy;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Text;

/** Writes an archive that numpy.load opens without pickle. */
public final class NpzWriter implements Closeable {
  private static final int ALIGNMENT = 64;
  private static final int PREFIX_BYTES = 10;
  private static final int BLOCK = 1 << 13;

  private final ZipOutputStream zip;

  /** Creates or replaces the file. */
  public NpzWriter(Path file) throws IOException {
    zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file), 1 << 16));
    zip.setLevel(Deflater.NO_COMPRESSION);
  }

  /** Adds an array of trials x channels x samples. */
  public void add(String name, Trials trials) throws IOException {
    begin(
        name,
        "<f8",
        Text.format(
            "%d, %d, %d", trials.trialCount(), trials.channelCount(), trials.sampleCount()));
    for (int trial = 0; trial < trials.trialCount(); trial++) {
      for (int channel = 0; channel < trials.channelCount(); channel++) {
        write(trials.samples(trial, channel));
      }
    }
  }

  /** Adds a vector. */
  public void add(String name, double[] values) throws IOException {
    begin(name, "<f8", values.length + ",");
    write(values);
  }

  /** Adds a scalar. */
  public void add(String name, double value) throws IOException {
    begin(name, "<f8", "");
    write(new double[] {value});
  }

  /** Adds a vector of strings. */
  public void add(String name, List<String> texts) throws IOException {
    int width = Math.max(1, texts.stream().mapToInt(String::length).max().orElse(0));
    begin(name, "<U" + width, texts.size() + ",");
    for (String text : texts) {
      zip.write(Arrays.copyOf(text.getBytes(Charset.forName("UTF-32LE")), 4 * width));
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private void begin(String name, String type, String shape) throws IOException {
    ZipEntry entry = new ZipEntry(name + ".npy");
    // A fixed date, so that the same recording gives the same bytes.
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    String fields = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
    String header =
        fields + " ".repeat(ALIGNMENT - 1 - (PREFIX_BYTES + fields.length()) % ALIGNMENT) + "\n";
    zip.write("\223NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1));
    zip.write(new byte[] {(byte) header.length(), (byte) (header.length() >> 8)});
    zip.write(header.getBytes(StandardCharsets.US_ASCII));
  }

  private void write(double[] values) throws IOException {
    for (int from = 0; from < values.length; from += BLOCK) {
      int count = Math.min(BLOCK, values.length - from);
      byte[] block = new byte[Double.BYTES * count];
      ByteBuffer.wrap(block)
          .order(ByteOrder.LITTLE_ENDIAN)
          .asDoubleBuffer()
          .put(values, from, count);
      zip.write(block);
    }
  }
}
