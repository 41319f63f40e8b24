package org.cmckit.core.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of a parallel loop. While its owner waits for the last indices, it works on the loops
 * within them. A parallel stream's owner would sleep, and its core with it.
 */
final class Loop {
  private static final ThreadLocal<@Nullable Loop> ENCLOSING = new ThreadLocal<>();
  private static final int MOST_CLAIMS = 256;

  private final Thread owner = Thread.currentThread();
  private final @Nullable Loop outer = ENCLOSING.get();
  private final Queue<Loop> inner = new ConcurrentLinkedQueue<>();
  private final int count;
  private final IntConsumer body;
  private final AtomicLong next = new AtomicLong();
  private final AtomicInteger unfinished;
  private volatile int failedIndex = Integer.MAX_VALUE;
  private volatile @Nullable Throwable failure;

  Loop(int count, IntConsumer body) {
    this.count = count;
    this.body = body;
    unfinished = new AtomicInteger(count);
  }

  /** Runs it on this thread, and on up to so many of the pool's that are free. */
  void run(int helpers) {
    Deque<ForkJoinTask<?>> calls = new ArrayDeque<>();
    while (calls.size() < helpers) {
      calls.push(ForkJoinTask.adapt(this::drain).fork());
    }
    if (outer != null) {
      outer.inner.add(this);
    }
    for (Loop around = outer; around != null; around = around.outer) {
      LockSupport.unpark(around.owner);
    }
    drain();
    calls.forEach(ForkJoinTask::tryUnfork);
    while (unfinished.get() > 0) {
      if (!stepWithin()) {
        LockSupport.park(this);
      }
    }
    if (outer != null) {
      outer.inner.remove(this);
    }
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure != null) {
      throw failure instanceof RuntimeException own ? own : new IllegalStateException(failure);
    }
  }

  private void drain() {
    while (step()) {}
  }

  /** Only inner loops, since other work might need a lock that this thread's caller holds. */
  private boolean stepWithin() {
    for (Loop loop : inner) {
      if (loop.step() || loop.stepWithin()) {
        return true;
      }
    }
    return false;
  }

  /** Claims and runs a few indices; false if none was left. */
  private boolean step() {
    int size = 1 + count / MOST_CLAIMS;
    long from = next.getAndAdd(size);
    if (from >= count) {
      return false;
    }
    int to = (int) Math.min(count, from + size);
    Loop before = ENCLOSING.get();
    ENCLOSING.set(this);
    try {
      for (int index = (int) from; index < to; index++) {
        attempt(index);
      }
    } finally {
      ENCLOSING.set(before);
      if (unfinished.addAndGet((int) from - to) == 0) {
        LockSupport.unpark(owner);
      }
    }
    return true;
  }

  private void attempt(int index) {
    if (failedIndex < index) {
      return;
    }
    try {
      body.accept(index);
    } catch (Throwable thrown) {
      fail(index, thrown);
    }
  }

  /** Allocates nothing, since what was thrown may be the end of the memory. */
  private synchronized void fail(int index, Throwable thrown) {
    if (index < failedIndex) {
      failure = thrown;
      failedIndex = index;
    }
  }
}
