package org.cmckit.core.statistics;

import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import org.cmckit.core.Threads;
import org.cmckit.core.Trials;

/** One thread's CPU time for exact intervals and for long recordings, the first run included. */
public final class CoherenceSpeedFigures {
  private static final int RATE_HZ = 2000;

  private CoherenceSpeedFigures() {}

  public static void main(String[] arguments) {
    System.out.printf("Heap limit: %d MB%n", Runtime.getRuntime().maxMemory() >> 20);
    for (String state : new String[] {"cold", "warm"}) {
      double seconds =
          cpuSeconds(
              () -> {
                for (int i = 0; i < 2500; i++) {
                  MscInterval.of(1000, (i + 0.5) / 2500, 0.95);
                }
              });
      System.out.printf("2500 intervals at n = 1000, %s: %.3f s%n", state, seconds);
    }
    for (int minutes : new int[] {1, 15, 30, 60}) {
      Trials eeg = noise(minutes, 1);
      Trials emg = noise(minutes, 2);
      System.out.printf(
          "%d min at 2 kHz, with all statistics: %.3f s%n",
          minutes, cpuSeconds(() -> CoherenceAnalysis.withDefaults().analyse(eeg, emg)));
    }
  }

  private static Trials noise(int minutes, long seed) {
    double[] samples = new SplittableRandom(seed).doubles(60L * minutes * RATE_HZ).toArray();
    return Trials.continuous("noise", samples, RATE_HZ);
  }

  private static double cpuSeconds(Runnable work) {
    return Threads.limit(
        1,
        () -> {
          long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
          work.run();
          return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
        });
  }
}
