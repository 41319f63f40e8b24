package org.cmckit.formats.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the other files of a recording, which always lie in the same folder. */
public final class Siblings {
  private Siblings() {}

  /** The file's name without its last extension. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
  }

  /** The first of these names that exists, in any letter case. Folders in a name are ignored. */
  public static Optional<Path> find(Path file, String... names) throws IOException {
    List<String> present;
    try (Stream<Path> all = Files.list(file.toAbsolutePath().resolveSibling("."))) {
      present = all.map(path -> String.valueOf(path.getFileName())).sorted().toList();
    }
    return Stream.of(names)
        .map(name -> name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1))
        .flatMap(
            name ->
                Stream.concat(
                    present.stream().filter(name::equals),
                    present.stream().filter(name::equalsIgnoreCase)))
        .map(file::resolveSibling)
        .filter(Files::isRegularFile)
        .findFirst();
  }
}
