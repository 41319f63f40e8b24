package org.cmckit.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Writes a 2 GB EDF of 128 noise channels, in which E128 holds half of E1, delayed by 18 ms. */
public final class LargeFileFigures {
  private static final int CHANNELS = 128;
  private static final int RATE_HZ = 2000;
  private static final int RECORDS = 4200;
  private static final int DELAY_SAMPLES = 36;

  private LargeFileFigures() {}

  /** Takes the name of a new file. */
  public static void main(String[] arguments) throws IOException {
    EdfFile edf =
        new EdfFile(
            IntStream.rangeClosed(1, CHANNELS)
                .mapToObj(c -> Fixtures.ramp("E" + c, RATE_HZ, 1))
                .toList());
    edf.annotated = false;
    SplittableRandom random = new SplittableRandom(1);
    byte[] bytes = new byte[2 * CHANNELS * RATE_HZ];
    ByteBuffer record = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    short[] past = new short[DELAY_SAMPLES];
    try (OutputStream out =
        Files.newOutputStream(Path.of(arguments[0]), StandardOpenOption.CREATE_NEW)) {
      out.write(edf.header(RECORDS));
      for (int sample = 0; sample < RECORDS * RATE_HZ; sample++) {
        int k = sample % RATE_HZ;
        if (k == 0) {
          random.nextBytes(bytes);
        }
        int last = 2 * ((CHANNELS - 1) * RATE_HZ + k);
        record.putShort(last, (short) ((record.getShort(last) + past[sample % DELAY_SAMPLES]) / 2));
        past[sample % DELAY_SAMPLES] = record.getShort(2 * k);
        if (k == RATE_HZ - 1) {
          out.write(bytes);
        }
      }
    }
  }
}
