package org.cmckit.app.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A hidden file, or folder of files, that is being written. Closing or Ctrl-C removes it. */
record Partial(Path path) implements Closeable {
  private static final Set<Partial> OPEN = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(Partial::abandon)));
  }

  /** A new name in this folder. */
  static Partial named(Path folder, String ending) {
    Partial partial = new Partial(folder.resolve(".partial-" + UUID.randomUUID() + ending));
    OPEN.add(partial);
    return partial;
  }

  @Override
  public void close() throws IOException {
    if (Files.isDirectory(path)) {
      try (Stream<Path> files = Files.list(path)) {
        for (Path file : files.toList()) {
          Files.deleteIfExists(file);
        }
      }
    }
    Files.deleteIfExists(path);
    OPEN.remove(this);
  }

  /** The writer is still at work, so a folder is first moved out of its reach. */
  private void abandon() {
    try {
      new Partial(Files.move(path, path.resolveSibling(".partial-" + UUID.randomUUID()))).close();
    } catch (IOException | UncheckedIOException e) {
      // It was finished meanwhile, or not yet begun.
    }
  }
}
