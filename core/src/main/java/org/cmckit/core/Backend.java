package org.cmckit.core;

import java.util.Optional;
import org.cmckit.core.internal.matrix.KernelChoice;

/**
 * Tells which library does the heavy matrix work: OpenBLAS where it loads, otherwise EJML.
 *
 * <p>The choice is made once, on first use. Setting the system property {@code cmckit.backend} or
 * the environment variable {@code CMCKIT_BACKEND} to {@code ejml} forces the portable path.
 */
public final class Backend {
  private Backend() {}

  /** Either {@code "openblas"} or {@code "ejml"}. Loads the back end if nothing has yet. */
  public static String name() {
    return KernelChoice.get().name();
  }

  /** Why OpenBLAS did not load; empty if it did, or if EJML was asked for. */
  public static Optional<String> fallbackReason() {
    return KernelChoice.get().fallbackReason();
  }

  /** Whether the choice has been made, so that asking for it costs nothing. */
  public static boolean isLoaded() {
    return KernelChoice.isMade();
  }
}
