package org.cmckit.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** SciPy's stored answers; make_reference.py among the test resources writes them. */
public final class SciPyReference {
  public static final double RATE_HZ = 200;

  private SciPyReference() {}

  public static double[] values(String name) {
    try (InputStream stream = SciPyReference.class.getResourceAsStream("scipy/reference.txt")) {
      String line =
          new String(stream.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .filter(candidate -> candidate.startsWith(name + " "))
              .findFirst()
              .orElseThrow();
      return Arrays.stream(line.split(" ")).skip(1).mapToDouble(Double::parseDouble).toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
