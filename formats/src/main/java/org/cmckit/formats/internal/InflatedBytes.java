package org.cmckit.formats.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.cmckit.core.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Deflated bytes, inflated on demand. Reading forwards is cheap; going back starts again. */
public final class InflatedBytes implements Bytes {
  private static final int GREATEST_RATIO = 1032;
  private static final int BLOCK = 1 << 14;
  private static final String DAMAGED =
      "The compressed data are cut off or damaged. Copy or save the file again.";

  private final Bytes packed;
  private final long start;
  private final long length;
  private final boolean bare;
  private @Nullable Inflater inflater;

  /** A zlib stream or, if bare, a deflate stream as in a zip file. */
  public InflatedBytes(Bytes packed, long start, long length, boolean bare) {
    this.packed = packed;
    this.start = start;
    this.length = length;
    this.bare = bare;
  }

  @Override
  public synchronized ByteBuffer read(long position, int count) {
    if (position < 0 || count < 0 || position + count > size()) {
      throw new InvalidInputException(DAMAGED);
    }
    Memory.require(count, "A compressed block");
    Inflater stream = seek(position);
    ByteBuffer result = ByteBuffer.allocate(count);
    while (result.hasRemaining()) {
      advance(stream, result);
    }
    return result.flip().order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public long size() {
    return length * GREATEST_RATIO;
  }

  /** Inflates the rest, which makes zlib compare its checksum. */
  public synchronized void verify() {
    Inflater stream = seek(inflater == null ? 0 : inflater.getBytesWritten());
    ByteBuffer scratch = ByteBuffer.allocate(BLOCK);
    while (!stream.finished()) {
      advance(stream, scratch.clear());
    }
    release();
  }

  /** Frees the native buffers until the next read. */
  public synchronized void release() {
    if (inflater != null) {
      inflater.end();
      inflater = null;
    }
  }

  private Inflater seek(long position) {
    if (inflater == null || position < inflater.getBytesWritten()) {
      release();
      inflater = new Inflater(bare);
    }
    Inflater stream = inflater;
    ByteBuffer scratch =
        ByteBuffer.allocate((int) Math.min(BLOCK, position - stream.getBytesWritten()));
    while (stream.getBytesWritten() < position) {
      int skip = (int) Math.min(scratch.capacity(), position - stream.getBytesWritten());
      advance(stream, scratch.clear().limit(skip));
    }
    return stream;
  }

  private void advance(Inflater stream, ByteBuffer target) {
    try {
      if (stream.finished() || stream.needsDictionary()) {
        throw new InvalidInputException(DAMAGED);
      }
      if (stream.inflate(target) == 0 && stream.needsInput() && !stream.finished()) {
        long used = stream.getBytesRead();
        if (used >= length) {
          throw new InvalidInputException(DAMAGED);
        }
        stream.setInput(packed.read(start + used, (int) Math.min(4 * BLOCK, length - used)));
      }
    } catch (DataFormatException e) {
      throw new InvalidInputException(DAMAGED, e);
    }
  }
}
