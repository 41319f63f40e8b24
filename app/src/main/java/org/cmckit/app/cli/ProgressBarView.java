package org.cmckit.app.cli;

import java.io.PrintWriter;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.cmckit.core.Progress;
import org.cmckit.core.Warning;
import org.jspecify.annotations.Nullable;

/** A bar with the time left, on a terminal only. It appears with the first report. */
final class ProgressBarView implements Progress, AutoCloseable {
  private static final int WIDTH = 79;

  private final PrintWriter err;
  private final boolean interactive;
  private final Progress listener;
  private final Consumer<Warning> warnings;
  private @Nullable ProgressBar bar;

  ProgressBarView(
      PrintWriter err, boolean interactive, Progress listener, Consumer<Warning> warnings) {
    this.listener = listener;
    this.warnings = warnings;
    this.err = err;
    this.interactive = interactive;
  }

  @Override
  public synchronized void report(long done, long total, String stage) {
    listener.report(done, total, stage);
    if (!interactive) {
      return;
    }
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .continuousUpdate()
              .build();
    }
    if (total != bar.getMax() || done == 0) {
      // Another stage has begun, whose time left has nothing to do with the last one's.
      bar.reset();
    }
    bar.maxHint(total).stepTo(done).setExtraMessage(stage);
  }

  @Override
  public synchronized void warn(Warning warning) {
    warnings.accept(warning);
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      draw(" ".repeat(WIDTH) + "\r");
    }
  }

  private void draw(String line) {
    err.print("\r" + line);
    err.flush();
  }
}
