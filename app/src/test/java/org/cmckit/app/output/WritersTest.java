package org.cmckit.app.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmckit.core.InvalidInputException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Several writers of one result, and writers that were killed. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WritersTest {
  private static final String WRITTEN = "written";
  private static final int THREADS = 4;
  private static final int ROUNDS = 3;

  @TempDir Path folder;
  private final List<Process> children = new ArrayList<>();

  enum Target {
    NEW_FOLDER,
    OLD_FOLDER,
    FILE;

    Path in(Path folder, String name) throws IOException {
      Path path = folder.resolve(name);
      return this == OLD_FOLDER ? Files.createDirectories(path) : path;
    }

    /** Stops at the gate when all is written but nothing is in place. Returns any refusal. */
    String write(Path path, String writer, boolean force, FileContent gate) {
      FileContent last =
          file -> {
            Files.writeString(file, "{\"files\": [\"" + writer + "\", \"table\"]}");
            gate.writeTo(file);
          };
      FileContent text = FileContent.text(() -> writer);
      try {
        if (this == FILE) {
          last.writeWhole(path, force);
        } else {
          new ResultFolder(path, force)
              .write(Map.of(writer, text, "table", text, ResultFolder.RESULT, last));
        }
        return WRITTEN;
      } catch (InvalidInputException e) {
        return String.valueOf(e.getMessage());
      }
    }

    /** Whose result is there, which must be whole and alone. */
    String writer(Path path) throws IOException {
      String result = Files.readString(this == FILE ? path : path.resolve(ResultFolder.RESULT));
      String writer = result.split("\"", -1)[3];
      if (this != FILE) {
        assertThat(names(path)).containsExactlyInAnyOrder(writer, "table", ResultFolder.RESULT);
        assertThat(path.resolve("table")).hasContent(writer);
      }
      return writer;
    }

    String refusal() {
      return this == FILE ? "exists. Choose another name" : "already holds result.json";
    }
  }

  /** Writes each kind of target in turn, and waits at each gate for a byte of input. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) throws IOException {
      for (Target target : Target.values()) {
        FileContent gate =
            file -> {
              System.out.println("waiting");
              System.in.read();
            };
        Path path = target.in(Path.of(arguments[0]), target.name());
        System.out.println(target.write(path, arguments[1], false, gate));
      }
    }
  }

  @AfterEach
  void endChildren() throws InterruptedException {
    for (Process child : children) {
      child.destroyForcibly().waitFor();
    }
  }

  @ParameterizedTest
  @EnumSource
  void oneThreadSucceedsAndTheOthersAreRefused(Target target) throws Exception {
    for (int round = 0; round < ROUNDS; round++) {
      Path path = target.in(folder, "out" + round);
      assertOneSucceeded(target, path, race(target, path, false));
    }
    assertThat(names(folder)).hasSize(ROUNDS);
  }

  @ParameterizedTest
  @EnumSource
  void forcedThreadsAllSucceedAndLeaveOneWholeResult(Target target) throws Exception {
    for (int round = 0; round < ROUNDS; round++) {
      Path path = target.in(folder, "out" + round);
      assertThat(race(target, path, true)).containsOnly(WRITTEN);
      assertThat(target.writer(path)).matches("w\\d");
    }
    assertThat(names(folder)).hasSize(ROUNDS);
  }

  @Test
  void oneProcessSucceedsAndTheOtherIsRefused() throws IOException {
    List<Process> both = List.of(start("w0"), start("w1"));
    for (Target target : Target.values()) {
      for (Process child : both) {
        assertThat(line(child)).isEqualTo("waiting");
      }
      for (Process child : both) {
        release(child);
      }
      List<String> outcomes = List.of(line(both.get(0)), line(both.get(1)));
      assertOneSucceeded(target, folder.resolve(target.name()), outcomes);
    }
    assertThat(names(folder)).hasSize(Target.values().length);
  }

  @Test
  void aLiveWriterIsLeftAloneHoweverOldAndAKilledOneIsClearedAtOnce() throws Exception {
    Process live = start("live");
    Process killed = start("killed");
    assertThat(List.of(line(live), line(killed))).containsOnly("waiting");
    killed.destroyForcibly().waitFor();
    assertThat(partials()).hasSize(2);
    Target.FILE.write(folder.resolve("first"), "next", false, file -> {});
    assertThat(partials()).hasSize(1);

    age(partials().get(0));
    Target.FILE.write(folder.resolve("second"), "next", false, file -> {});
    release(live);
    assertThat(line(live)).isEqualTo(WRITTEN);
    assertThat(Target.NEW_FOLDER.writer(folder.resolve("NEW_FOLDER"))).isEqualTo("live");
  }

  @ParameterizedTest
  @EnumSource
  void whatNoLockSpeaksForIsClearedOnlyOnceItIsOld(Target target) throws IOException {
    Path release2File =
        Files.createFile(folder.resolve(".partial-" + UUID.randomUUID() + "-a.mat"));
    List<Path> left =
        List.of(
            release2File,
            partial("table.csv", "of release 2"),
            partial("owner", "another machine"),
            partial("owner", ""));
    Path users = Files.createFile(folder.resolve(".partial-notes"));
    age(users);
    assertThat(target.write(target.in(folder, "first"), "w", false, file -> {})).isEqualTo(WRITTEN);
    assertThat(left).allMatch(Files::exists);

    for (Path path : left) {
      age(path);
    }
    Path busy = partial("table.csv", "still growing");
    Files.setLastModifiedTime(busy, Files.getLastModifiedTime(users));
    assertThat(target.write(target.in(folder, "next"), "w", false, file -> {})).isEqualTo(WRITTEN);
    assertThat(partials()).containsExactlyInAnyOrder(busy, users);
  }

  @Test
  void aTurnIsWaitedForUntilItsHolderIsDead() throws Exception {
    Path holder = partial("owner", "another machine");
    Path turn = Files.createDirectory(folder.resolve(".partial-turn"));
    Files.createFile(turn.resolve(String.valueOf(holder.getFileName())));
    Thread writer = new Thread(() -> Target.OLD_FOLDER.write(folder, "w", false, file -> {}));
    writer.start();
    while (writer.isAlive() && writer.getState() != Thread.State.TIMED_WAITING) {
      Thread.sleep(5);
    }
    assertThat(folder.resolve(ResultFolder.RESULT)).doesNotExist();
    age(holder);
    writer.join();
    assertThat(Target.OLD_FOLDER.writer(folder)).isEqualTo("w");
  }

  private static void assertOneSucceeded(Target target, Path path, List<String> outcomes)
      throws IOException {
    assertThat(outcomes).filteredOn(o -> !o.contains(target.refusal())).containsExactly(WRITTEN);
    assertThat(target.writer(path)).isEqualTo("w" + outcomes.indexOf(WRITTEN));
  }

  private static List<String> race(Target target, Path path, boolean force) throws Exception {
    Phaser gate = new Phaser(THREADS);
    List<Callable<String>> writers =
        IntStream.range(0, THREADS)
            .<Callable<String>>mapToObj(
                i -> () -> target.write(path, "w" + i, force, file -> gate.arriveAndAwaitAdvance()))
            .toList();
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      List<String> outcomes = new ArrayList<>();
      for (Future<String> outcome : pool.invokeAll(writers)) {
        outcomes.add(outcome.get());
      }
      return outcomes;
    } finally {
      pool.shutdown();
    }
  }

  private Process start(String writer) throws IOException {
    Process child = java(Child.class, folder.toString(), writer);
    children.add(child);
    return child;
  }

  static Process java(Class<?> main, String folder, String argument) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName(),
            folder,
            argument)
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  private static String line(Process child) throws IOException {
    return String.valueOf(child.inputReader(StandardCharsets.UTF_8).readLine());
  }

  private static void release(Process child) throws IOException {
    child.getOutputStream().write(0);
    child.getOutputStream().flush();
  }

  private Path partial(String file, String text) throws IOException {
    Path partial = Files.createDirectory(folder.resolve(".partial-" + UUID.randomUUID()));
    Files.writeString(partial.resolve(file), text);
    return partial;
  }

  private List<Path> partials() throws IOException {
    return names(folder).stream()
        .filter(n -> n.startsWith(".partial-"))
        .map(folder::resolve)
        .toList();
  }

  /** Children first, since a writer may remove the whole as soon as all of it is old. */
  private static void age(Path path) throws IOException {
    for (String name : Files.isDirectory(path) ? names(path) : List.<String>of()) {
      age(path.resolve(name));
    }
    Files.setLastModifiedTime(path, FileTime.from(Instant.now().minus(Duration.ofHours(2))));
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> String.valueOf(file.getFileName())).toList();
    }
  }
}
