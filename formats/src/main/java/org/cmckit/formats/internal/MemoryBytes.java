package org.cmckit.formats.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Bytes that have been read already. */
public final class MemoryBytes implements Bytes {
  private final ByteBuffer buffer;

  /** Keeps a copy of the buffer's remaining bytes. */
  public MemoryBytes(ByteBuffer content) {
    buffer = ByteBuffer.allocate(content.remaining()).put(content);
  }

  @Override
  public ByteBuffer read(long position, int length) {
    return buffer.slice((int) position, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public long size() {
    return buffer.capacity();
  }
}
