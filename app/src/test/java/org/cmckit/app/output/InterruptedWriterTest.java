package org.cmckit.app.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.cmckit.core.InvalidInputException;
import org.cmckit.formats.MatWriter;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A writer that goes on working after Ctrl-C, as it does until Java halts. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class InterruptedWriterTest {
  @TempDir Path folder;

  enum Late {
    MAT_FILE,
    NEXT_FILE,
    FIRST_FILE
  }

  /** Starts to exit, and writes once the clean-up is over. Java halts in the midst of that. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      Path folder = Path.of(arguments[0]);
      Path target = folder.resolve("out.mat");
      FileContent halting =
          file -> {
            new MatWriter().add("x", 1).write(file);
            Runtime.getRuntime().halt(0);
          };
      try {
        switch (Late.valueOf(arguments[1])) {
          case MAT_FILE -> {
            FileContent late =
                file -> {
                  beginExit(folder);
                  halting.writeTo(file);
                };
            late.writeWhole(target, false);
          }
          case NEXT_FILE -> {
            Partial.in(folder);
            beginExit(folder);
            halting.writeWhole(target, false);
          }
          case FIRST_FILE -> {
            beginExit(folder);
            halting.writeWhole(target, false);
          }
        }
      } catch (InvalidInputException | IOException e) {
        System.out.print("refused");
      } finally {
        System.out.flush();
        Runtime.getRuntime().halt(0);
      }
    }

    /** Returns when the folder is empty. A slow hook keeps Java from halting. */
    private static void beginExit(Path folder) {
      CountDownLatch exiting = new CountDownLatch(1);
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () -> {
                    exiting.countDown();
                    Uninterruptibles.sleepUninterruptibly(Duration.ofMinutes(2));
                  }));
      new Thread(() -> System.exit(1)).start();
      Uninterruptibles.awaitUninterruptibly(exiting);
      while (folder.toFile().list().length > 0) {
        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(5));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void isRefusedAndLeavesNothing(Late late) throws Exception {
    Process child = WritersTest.java(Child.class, folder.toString(), late.name());
    try {
      assertThat(child.getInputStream()).hasContent("refused");
      child.waitFor();
      assertThat(folder).isEmptyDirectory();
    } finally {
      child.destroyForcibly();
    }
  }
}
