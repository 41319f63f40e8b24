package org.cmckit.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
  @Test
  void nestedLoopsVisitEveryIndexOnce() {
    var visits = new AtomicIntegerArray(7 * 1001);

    Parallel.forEach(7, row -> Parallel.forEach(1001, k -> visits.incrementAndGet(row * 1001 + k)));

    assertThat(IntStream.range(0, visits.length()).map(visits::get)).containsOnly(1);
  }

  @Test
  void throwsWhatTheLowestIndexThrew() {
    assertThatThrownBy(
            () ->
                Parallel.forEach(
                    1000,
                    index -> {
                      if (index >= 17) {
                        throw new OutOfMemoryError("at " + index);
                      }
                    }))
        .isInstanceOf(OutOfMemoryError.class)
        .hasMessage("at 17");
  }

  @Test
  void twoJobsKeepTheirPlaces() {
    assertThat(Parallel.both(() -> "one", () -> 2)).isEqualTo(new Parallel.Both<>("one", 2));
  }

  /** Each meeting needs both threads, so this hangs unless the waiting owner joins in. */
  @Test
  void aWaitingOwnerWorksOnAnInnerLoop() {
    var meeting = new CyclicBarrier(2);
    var pool = new ForkJoinPool(2);
    Runnable work =
        () -> {
          Thread owner = Thread.currentThread();
          Parallel.forEach(
              2,
              outer -> {
                meet(meeting);
                if (!Thread.currentThread().equals(owner)) {
                  Parallel.forEach(2, inner -> meet(meeting));
                }
              });
        };
    try {
      assertThat(CompletableFuture.runAsync(work, pool)).succeedsWithin(Duration.ofMinutes(1));
    } finally {
      pool.shutdownNow();
    }
  }

  private static void meet(CyclicBarrier meeting) {
    try {
      meeting.await();
    } catch (InterruptedException | BrokenBarrierException stopped) {
      throw new IllegalStateException(stopped);
    }
  }
}
