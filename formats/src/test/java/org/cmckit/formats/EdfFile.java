package org.cmckit.formats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.cmckit.core.Trials;

/** Writes EDF+ or BDF+ with records of 1 s, in which one count is 0.001 uV. */
final class EdfFile {
  private static final int ANNOTATION_SAMPLES = 60;

  final List<Trials> channels = new ArrayList<>();
  boolean bdf;
  boolean annotated = true;
  String variant = "C";
  IntFunction<String> annotations = record -> "+" + record + "\24\24\0";

  EdfFile(List<Trials> channels) {
    this.channels.addAll(channels);
  }

  byte[] header(int records) {
    int count = channels.size() + (annotated ? 1 : 0);
    StringBuilder text = new StringBuilder(pad(bdf ? "\377BIOSEMI" : "0", 184));
    text.append(pad(256 * (count + 1), 8)).append(pad(annotated ? "EDF+" + variant : "", 44));
    text.append(pad(records, 8)).append(pad(1, 8)).append(pad(count, 4));
    channels.forEach(channel -> text.append(pad(channel.channelNames().get(0), 16)));
    text.append(annotated ? pad("EDF Annotations", 16) : "");
    text.append(pad("Triggers and Status", 80).repeat(count));
    Stream.of("uV", "-32", "32", "-32000", "32000")
        .forEach(f -> text.append(pad(f, 8).repeat(count)));
    text.append(" ".repeat(80 * count));
    channels.forEach(channel -> text.append(pad((int) channel.samplingRateHz(), 8)));
    text.append(annotated ? pad(ANNOTATION_SAMPLES, 8) : "").append(" ".repeat(32 * count));
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  Path write(Path file) throws IOException {
    int records = (int) Math.round(channels.get(0).durationS());
    int width = bdf ? 3 : 2;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(header(records));
    for (int record = 0; record < records; record++) {
      for (Trials channel : channels) {
        int samples = (int) channel.samplingRateHz();
        for (int k = 0; k < samples * width; k++) {
          long counts = Math.round(1000 * channel.value(0, 0, record * samples + k / width));
          out.write((int) (counts >> (8 * (k % width))));
        }
      }
      byte[] lists = annotations.apply(record).getBytes(StandardCharsets.UTF_8);
      out.writeBytes(Arrays.copyOf(lists, annotated ? ANNOTATION_SAMPLES * width : 0));
    }
    return Files.write(file, out.toByteArray());
  }

  private static String pad(Object value, int width) {
    return (value + " ".repeat(width)).substring(0, width);
  }
}
