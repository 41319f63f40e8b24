package org.cmckit.formats;

import java.io.IOException;
import java.util.Arrays;

/** Damages each test file many times. Run it with JAVA_TOOL_OPTIONS=-Xmx256m. */
public final class DamageFigures {
  private DamageFigures() {}

  /** Takes the number of tries for each file; 1000 by default. */
  public static void main(String[] arguments) throws IOException {
    int tries = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1000;
    int refused = 0;
    int crashed = 0;
    long slowest = 0;
    try (Damage damage = new Damage()) {
      for (Damage.Target target : damage.targets) {
        for (long seed = 0; seed < tries; seed++) {
          long start = System.nanoTime();
          try {
            refused += damage.tryOnce(target, 1000 * seed).isEmpty() ? 0 : 1;
          } catch (RuntimeException | VirtualMachineError e) {
            crashed++;
            System.out.println(
                target.part().getFileName()
                    + ", try "
                    + seed
                    + ": "
                    + e
                    + " "
                    + Arrays.stream(e.getStackTrace())
                        .filter(f -> f.getClassName().contains("cmckit"))
                        .limit(2)
                        .toList());
          }
          slowest = Math.max(slowest, System.nanoTime() - start);
        }
      }
      System.out.printf(
          "%d files x %d tries in a heap of %d MB: %d refused, %d crashed, the rest gave data; slowest %d ms%n",
          damage.targets.size(),
          tries,
          Runtime.getRuntime().maxMemory() >> 20,
          refused,
          crashed,
          slowest / 1_000_000);
    }
  }
}
