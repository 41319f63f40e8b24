package org.cmckit.core.internal.matrix;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Semaphore;

/**
 * Native memory for one OpenBLAS call, borrowed from a pool.
 *
 * <p>Handed a Java array, JNI would copy all of it in and out again on every call; here only the
 * tile is copied, and one way. The borrower must not fork or join before it closes this.
 */
final class Scratch implements AutoCloseable {
  /** The same alignment every time, because some kernels order their sums by it. */
  private static final int ALIGNMENT = 64;

  private static final int ALIGNED_DOUBLES = ALIGNMENT / Double.BYTES;
  private static final int MOST_PARTS = 8;

  /** OpenBLAS has a fixed number of work buffers, and aborts when more callers are inside it. */
  private static final Semaphore CALLERS = new Semaphore(64);

  private static final Deque<DoubleBuffer> IDLE = new ArrayDeque<>();

  private final DoubleBuffer memory;
  private int used;

  /** Room for this many values in all. */
  Scratch(int values) {
    int needed = values + MOST_PARTS * ALIGNED_DOUBLES;
    DoubleBuffer idle;
    synchronized (IDLE) {
      idle = IDLE.pollFirst();
    }
    memory = idle != null && idle.capacity() >= needed ? idle : allocate(needed + needed / 2);
    CALLERS.acquireUninterruptibly();
  }

  private static DoubleBuffer allocate(int values) {
    return ByteBuffer.allocateDirect(Math.multiplyExact(values + 2 * ALIGNED_DOUBLES, Double.BYTES))
        .alignedSlice(ALIGNMENT)
        .order(ByteOrder.nativeOrder())
        .asDoubleBuffer();
  }

  /** The next free part, with arbitrary contents. */
  DoubleBuffer take(int values) {
    DoubleBuffer part = memory.slice(used, values);
    used += (values + ALIGNED_DOUBLES - 1) / ALIGNED_DOUBLES * ALIGNED_DOUBLES;
    return part;
  }

  /** Fills a part with the tile's stored rows, and returns it. */
  static DoubleBuffer fill(DoubleBuffer part, Tile tile) {
    int run = tile.contiguousRun();
    for (int row = 0, done = 0; done < tile.size(); row++, done += run) {
      part.put(done, tile.array(row), tile.start(row), run);
    }
    return part;
  }

  static void copyBack(DoubleBuffer part, Tile tile) {
    int run = tile.contiguousRun();
    for (int row = 0, done = 0; done < tile.size(); row++, done += run) {
      part.get(done, tile.array(row), tile.start(row), run);
    }
  }

  @Override
  public void close() {
    synchronized (IDLE) {
      IDLE.addFirst(memory);
    }
    CALLERS.release();
  }
}
