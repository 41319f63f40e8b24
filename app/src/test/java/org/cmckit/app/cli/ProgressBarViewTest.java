package org.cmckit.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.cmckit.core.Progress;
import org.junit.jupiter.api.Test;

class ProgressBarViewTest {
  @Test
  void isDrawnOnATerminalAndWipedAfterwards() {
    assertThat(drawn(true)).contains("1/4", "fitting").endsWith("    \r");
  }

  @Test
  void isSilentWhenRedirected() {
    assertThat(drawn(false)).isEmpty();
  }

  private static String drawn(boolean interactive) {
    StringWriter err = new StringWriter();
    try (ProgressBarView bar =
        new ProgressBarView(new PrintWriter(err), interactive, Progress.NONE, warning -> {})) {
      bar.report(1, 4, "fitting");
    }
    return err.toString();
  }
}
