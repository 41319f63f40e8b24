package org.cmckit.formats.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.stream.IntStream;

/** An array stored as one run of binary numbers, with its first axis running fastest. */
public final class StoredArray extends NumericArray {
  private static final int BLOCK_BYTES = 1 << 18;
  private static final int FEWEST_COPIED_WHOLE = 32;

  private final Bytes bytes;
  private final long start;
  private final SampleType type;
  private final ByteOrder order;
  private final boolean integer;

  /** Describes the array that begins at this position. */
  public StoredArray(int[] shape, Bytes bytes, long start, SampleType type, ByteOrder order) {
    this(shape, bytes, start, type, order, type.isInteger());
  }

  /** The same for MATLAB, which stores doubles that happen to be whole as small integers. */
  public StoredArray(
      int[] shape, Bytes bytes, long start, SampleType type, ByteOrder order, boolean integer) {
    super(shape);
    this.integer = integer;
    this.bytes = bytes;
    this.start = start;
    this.type = type;
    this.order = order;
  }

  @Override
  public boolean isInteger() {
    return integer;
  }

  @Override
  public double[][] slices(int axis, int[] indices) {
    if (count() == 0) {
      return new double[indices.length][0];
    }
    double[][] slices = Memory.doubles(indices.length, count() / length(axis));
    int run = IntStream.range(0, axis).map(this::length).reduce(1, (a, b) -> a * b);
    int frames = (int) (count() / length(axis) / run);
    long frameBytes = (long) run * length(axis) * type.bytes();
    if (frameBytes <= BLOCK_BYTES) {
      readWholeFrames(indices, run, frames, (int) frameBytes, slices);
    } else {
      readRuns(indices, run, frames, frameBytes, slices);
    }
    return slices;
  }

  @Override
  public double[] range(int from, int count) {
    return new StoredArray(
            new int[] {count}, bytes, start + (long) from * type.bytes(), type, order)
        .values();
  }

  private void readWholeFrames(int[] indices, int run, int frames, int frameBytes, double[][] to) {
    int framesPerBlock = BLOCK_BYTES / frameBytes;
    for (int first = 0; first < frames; first += framesPerBlock) {
      int count = Math.min(framesPerBlock, frames - first);
      ByteBuffer block = bytes.read(start + (long) first * frameBytes, count * frameBytes);
      for (int i = 0; i < indices.length; i++) {
        for (int frame = 0; frame < count; frame++) {
          int at = frame * frameBytes + indices[i] * run * type.bytes();
          decode(block, at, to[i], (first + frame) * run, run);
        }
      }
    }
  }

  private void readRuns(int[] indices, int run, int frames, long frameBytes, double[][] to) {
    // In the order of storage, because compressed bytes cannot be read backwards.
    int[] turns =
        IntStream.range(0, indices.length)
            .boxed()
            .sorted(Comparator.comparingInt(i -> indices[i]))
            .mapToInt(i -> i)
            .toArray();
    int perBlock = BLOCK_BYTES / type.bytes();
    for (int frame = 0; frame < frames; frame++) {
      for (int i : turns) {
        long at = start + frame * frameBytes + (long) indices[i] * run * type.bytes();
        for (int done = 0; done < run; done += perBlock) {
          int count = Math.min(perBlock, run - done);
          ByteBuffer block = bytes.read(at + (long) done * type.bytes(), count * type.bytes());
          decode(block, 0, to[i], frame * run + done, count);
        }
      }
    }
  }

  private void decode(ByteBuffer block, int at, double[] target, int offset, int count) {
    block.order(order);
    if (type == SampleType.FLOAT64 && count >= FEWEST_COPIED_WHOLE) {
      block
          .slice(at, count * Double.BYTES)
          .order(order)
          .asDoubleBuffer()
          .get(target, offset, count);
      return;
    }
    for (int k = 0; k < count; k++) {
      target[offset + k] = type.get(block, at + k * type.bytes());
    }
  }
}
