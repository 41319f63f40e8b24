package org.cmckit.app.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.cmckit.core.internal.Stopping;
import org.cmckit.core.internal.checks.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A hidden folder in which files are written before they are moved into place. Closing or Ctrl-C
 * removes it, and after a kill the next writer in that place does.
 *
 * <p>Its writer holds a lock on a file in it that names the machine. A held lock shows life, but a
 * free one shows death only on that machine, since a cluster may keep locks on each node. In all
 * other cases, and where there are no locks, a folder counts as abandoned once it is old.
 */
final class Partial implements AutoCloseable {
  private static final String PREFIX = ".partial-";
  private static final String ANY = PREFIX + "????????-????-????-????-????????????*";
  private static final String TURN = PREFIX + "turn";
  private static final String OWNER = "owner";
  private static final String MACHINE = machine();
  private static final Duration ABANDONED = Duration.ofHours(1);
  private static final Duration PAUSE = Duration.ofMillis(50);
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final int REMOVAL_TRIES = 10;

  /** By name. This process must not probe its own, since closing a file drops its lock on it. */
  private static final Map<String, Partial> OPEN = new ConcurrentHashMap<>();

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(Partial::closeAll));
    } catch (IllegalStateException e) {
      Stopping.begin(); // Java is exiting already.
    }
  }

  /** Moves files into place. */
  @FunctionalInterface
  interface Commit {
    void run() throws IOException;
  }

  private final String name = PREFIX + UUID.randomUUID();
  private final Path folder;
  private final Path path;
  private @Nullable FileChannel owner;

  private Partial(Path folder) {
    this.folder = folder;
    path = folder.resolve(name);
  }

  /** Starts one in this folder, which is made if need be, and removes abandoned ones from it. */
  static Partial in(Path folder) throws IOException {
    Partial partial = new Partial(folder);
    OPEN.put(partial.name, partial);
    try {
      partial.open();
    } catch (IOException e) {
      partial.close();
      throw e;
    }
    partial.sweep(folder);
    return partial;
  }

  /** The empty folder to write in. */
  Path files() {
    return path.resolve("files");
  }

  /**
   * Runs the commit while no other thread or process runs one in the same folder. This needs no
   * locks: the turn is a folder that holds its holder's name, and renaming onto such a one fails.
   */
  synchronized void inTurn(Commit commit) throws IOException {
    Path turn = folder.resolve(TURN);
    Path claim = Files.createDirectory(path.resolve(TURN));
    Files.createFile(claim.resolve(name));
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!moved(claim, turn)) {
      if (System.nanoTime() - deadline > 0) {
        throw Checks.invalid(
            "Another command has been writing in '%s' for %d s. Try again or, if it was killed, remove '%s'.",
            folder, PATIENCE.toSeconds(), turn);
      }
      Uninterruptibles.sleepUninterruptibly(PAUSE);
      sweep(folder);
    }
    try {
      commit.run();
    } finally {
      turn.resolve(name).toFile().delete();
      turn.toFile().delete();
    }
  }

  /**
   * Removes what dead writers left in this folder, as far as that is allowed. Closing waits for it,
   * or it could take over what is being removed and be halted halfway.
   */
  synchronized void sweep(Path place) {
    for (Path other : list(place)) {
      if (!OPEN.containsKey(String.valueOf(other.getFileName())) && isAbandoned(other)) {
        discard(other);
      }
    }
    // A name is removed singly, and the turn only if empty, so that a new holder keeps it.
    Path turn = place.resolve(TURN);
    if (Files.isDirectory(turn, NOFOLLOW_LINKS)) {
      for (Path holder : list(turn)) {
        if (Files.notExists(place.resolve(String.valueOf(holder.getFileName())))) {
          holder.toFile().delete();
        }
      }
      turn.toFile().delete();
    }
  }

  /** Waits for a commit that is under way, so that Ctrl-C does not cut it in two. */
  @Override
  public synchronized void close() {
    try {
      if (owner != null) {
        owner.close();
      }
    } catch (IOException e) {
      // Nothing in it is needed any more.
    }
    discard(path);
    OPEN.remove(name);
  }

  private static void closeAll() {
    Stopping.begin();
    OPEN.values().forEach(Partial::close);
  }

  private synchronized void open() throws IOException {
    if (Stopping.hasBegun()) {
      throw new IOException("The command was stopped.");
    }
    Files.createDirectories(files());
    FileChannel channel = FileChannel.open(path.resolve(OWNER), CREATE_NEW, WRITE);
    owner = channel;
    try {
      // Named only once it is locked, so that it is never taken for dead in between.
      if (channel.tryLock() != null) {
        channel.write(ISO_8859_1.encode(MACHINE));
      }
    } catch (IOException e) {
      // This file system has no locks.
    }
  }

  private boolean isAbandoned(Path other) {
    try (FileChannel channel = FileChannel.open(other.resolve(OWNER))) {
      if (channel.tryLock(0, Long.MAX_VALUE, true) == null) {
        return false;
      }
      ByteBuffer machine = ByteBuffer.allocate(MACHINE.length() + 1);
      channel.read(machine);
      return machine.flip().equals(ISO_8859_1.encode(MACHINE)) || isOld(other);
    } catch (OverlappingFileLockException e) {
      return false; // Another thread is looking at it.
    } catch (IOException e) {
      return isOld(other); // There are no locks, or an earlier release left it without an owner.
    }
  }

  /** By the file system's clock, which stamped this folder too, since machines' clocks differ. */
  private boolean isOld(Path other) {
    long limit = path.toFile().lastModified() - ABANDONED.toMillis();
    try (Stream<Path> files = Files.walk(other)) {
      return files
          .mapToLong(file -> file.toFile().lastModified())
          .allMatch(t -> t > 0 && t < limit);
    } catch (IOException | UncheckedIOException e) {
      return false;
    }
  }

  private static boolean moved(Path claim, Path turn) throws IOException {
    try {
      Files.move(claim, turn, ATOMIC_MOVE);
      return true;
    } catch (IOException e) {
      // A turn that is taken has no exception of its own.
      if (Files.notExists(claim)) {
        throw e;
      }
      return false;
    }
  }

  /** A writer may still be at work, so the folder is first moved out of its reach. */
  private static void discard(Path partial) {
    Path aside = partial.resolveSibling(PREFIX + UUID.randomUUID());
    partial.toFile().renameTo(aside.toFile());
    // Whoever moved it last must finish, though an earlier remover still takes files from under it.
    for (int i = 0; i < REMOVAL_TRIES && Files.exists(aside, NOFOLLOW_LINKS); i++) {
      try {
        MoreFiles.deleteRecursively(aside, RecursiveDeleteOption.ALLOW_INSECURE);
      } catch (IOException e) {
        // What is left after the last try waits for a later writer.
      }
    }
  }

  private static List<Path> list(Path folder) {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, ANY)) {
      entries.forEach(found::add);
    } catch (IOException | DirectoryIteratorException e) {
      // What cannot be listed is left alone.
    }
    return found;
  }

  /** Linux names each running kernel. Other systems keep their locks on the file server. */
  private static String machine() {
    try {
      return String.join("", Files.readAllLines(Path.of("/proc/sys/kernel/random/boot_id")));
    } catch (IOException e) {
      String system = System.getProperty("os.name", "Linux");
      return system.equals("Linux") ? UUID.randomUUID().toString() : system;
    }
  }
}
