package org.cmckit.formats.internal;

import java.nio.ByteBuffer;

/** Bytes that are fetched by position. No file is held open between calls. */
public interface Bytes {
  /** These bytes, little-endian, or a refusal if there are not so many. */
  ByteBuffer read(long position, int length);

  /** The number of bytes, or an upper limit if they are compressed. */
  long size();
}
