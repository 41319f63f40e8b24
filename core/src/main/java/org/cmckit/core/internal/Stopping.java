package org.cmckit.core.internal;

/**
 * Whether the command line has begun to clear away half-written files, as after Ctrl-C. Other
 * threads run on until Java halts, and must then make no folder, since nobody would remove it.
 */
public final class Stopping {
  private static volatile boolean begun;

  private Stopping() {}

  /** Call it before anything is removed. */
  public static void begin() {
    begun = true;
  }

  /** Once true, it stays so. */
  public static boolean hasBegun() {
    return begun;
  }
}
