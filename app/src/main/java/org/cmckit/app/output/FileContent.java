package org.cmckit.app.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Supplier;
import org.cmckit.core.internal.checks.Checks;

/** Something that can be written as a file. */
@FunctionalInterface
public interface FileContent {
  /** Writes it to this new file. */
  void writeTo(Path file) throws IOException;

  /** UTF-8 text that is produced when it is written. */
  static FileContent text(Supplier<String> text) {
    return file -> Files.writeString(file, text.get());
  }

  /** Writes a single file whole or not at all. One that exists is only replaced if forced. */
  default void writeWhole(Path file, boolean force) {
    if (Files.isDirectory(file)) {
      throw Checks.invalid("'%s' is a folder. Give the name of a file.", file);
    }
    if (!force && Files.exists(file)) {
      throw Checks.invalid("'%s' exists. Choose another name, or replace it with --force.", file);
    }
    Path folder = file.toAbsolutePath().resolveSibling("");
    try (Partial partial = Partial.named(folder, "-" + file.getFileName())) {
      Files.createDirectories(folder);
      writeTo(partial.path());
      Files.move(partial.path(), file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw ResultFolder.cannotWrite(file, e);
    }
  }
}
