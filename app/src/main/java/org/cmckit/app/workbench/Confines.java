package org.cmckit.app.workbench;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.core.internal.Text;
import org.cmckit.core.internal.checks.Checks;

/**
 * The folder that the workbench may read and write below.
 *
 * @param root its real path
 */
record Confines(Path root) {
  /** Refuses a path that leaves the folder, by its name or through a link. It need not exist. */
  Path require(Path path) {
    if (!holds(path)) {
      throw new Refusal(
          Text.format(
              "'%s' lies outside the folder that was opened, or is a link that leaves it. Start cmc open on a folder that holds all of your files.",
              name(path)));
    }
    return path;
  }

  /** The same for a name as a request gives it. */
  Path resolve(String name) {
    return require(ValueTypes.PATH.read(new TextNode(name), root));
  }

  /** Refuses a folder to write in if any link below it leaves. */
  void requireTree(Path folder) {
    if (Files.isDirectory(require(folder))) {
      try (Stream<Path> below = Files.walk(folder.toRealPath())) {
        below.filter(Files::isSymbolicLink).forEach(this::require);
      } catch (IOException | UncheckedIOException e) {
        throw Checks.invalid("Cannot read '%s': %s.", name(folder), e.getMessage());
      }
    }
  }

  boolean holds(Path path) {
    // The system follows a link before it takes "..", and a result records the path the other way
    // round.
    return leadsInside(root.resolve(path)) && leadsInside(root.resolve(path).normalize());
  }

  /** From the folder on, with slashes; in full if it lies elsewhere. */
  String name(Path path) {
    Path full = root.resolve(path).normalize();
    return full.startsWith(root)
        ? root.relativize(full).toString().replace(File.separatorChar, '/')
        : full.toString();
  }

  private boolean leadsInside(Path path) {
    Path existing = path;
    while (existing != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      if (existing.endsWith("..")) {
        return false;
      }
      existing = existing.getParent();
    }
    try {
      return existing != null && existing.toRealPath().startsWith(root);
    } catch (IOException danglingLink) {
      return false;
    }
  }
}
