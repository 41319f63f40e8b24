package org.cmckit.core.internal;

import java.util.SplittableRandom;

/** Independent random streams from one seed, so that parallel tasks never share a generator. */
public final class Seeds {
  private Seeds() {}

  /** The seed of the numbered stream of a named purpose, such as one surrogate's signs. */
  public static long derive(long seed, String purpose, long index) {
    return scramble(scramble(scramble(seed) + purpose.hashCode()) + index);
  }

  /** A generator for that stream. */
  public static SplittableRandom random(long seed, String purpose, long index) {
    return new SplittableRandom(derive(seed, purpose, index));
  }

  private static long scramble(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
