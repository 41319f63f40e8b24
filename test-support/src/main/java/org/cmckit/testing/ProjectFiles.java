package org.cmckit.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Finds the checkout, and the recordings that lie beside it because they are not ours to ship. */
public final class ProjectFiles {
  private ProjectFiles() {}

  /** The root of the checkout. */
  public static Path root() {
    return Path.of(System.getProperty("cmckit.root", "..")).toAbsolutePath().normalize();
  }

  /** A file under {@code ../shared}. Without that folder the test is skipped, or fails in CI. */
  public static Path shared(String relativePath) {
    Path folder = root().resolveSibling("shared");
    require(Files.isDirectory(folder), "the folder of shared recordings is absent: " + folder);
    return folder.resolve(relativePath);
  }

  /** Skips the test, printing the reason, unless the condition holds. In CI it fails instead. */
  public static void require(boolean condition, String reason) {
    if (condition) {
      return;
    }
    if ("true".equals(System.getenv("CI"))) {
      throw new AssertionError(reason);
    }
    System.err.println("Skipped: " + reason);
    Assumptions.abort(reason);
  }
}
