package org.cmckit.app.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.cmckit.app.Cmc;
import org.cmckit.app.report.Browser;
import org.cmckit.app.settings.Json;
import org.cmckit.core.Mark;
import org.cmckit.core.Trials;
import org.cmckit.core.simulation.FlatCoherence;
import org.cmckit.formats.Marks;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The workbench as a person uses it, in a real browser. */
class WorkbenchBrowserTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";
  private static final String FILE = "it's <b>raw.csv";
  private static final int RATE_HZ = 200;

  @TempDir Path profile;
  @TempDir Path folder;
  private Browser browser;

  /** A new one for each test, since an earlier test's tabs go on asking their server. */
  @BeforeEach
  void start() throws IOException, InterruptedException {
    browser = new Browser(profile);
  }

  @AfterEach
  void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  /**
   * Thirty seconds without a rate. C3 drives FDI, Pz is flat, and C4 is at its rail from 6 to 7 s.
   */
  @BeforeEach
  void writeRecording() throws IOException {
    Trials pair = FlatCoherence.of(0.3).withDelayS(0.02).generate(1, 30, RATE_HZ, 1);
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("C3,C4,Cz,Fz,Pz," + MARKUP + ",FDI"));
    for (int t = 0; t < pair.sampleCount(); t++) {
      lines.add(
          DoubleStream.of(
                  pair.value(0, 0, t),
                  t / RATE_HZ == 6 ? 50 : random.nextGaussian(),
                  random.nextGaussian(),
                  random.nextGaussian(),
                  0,
                  random.nextGaussian(),
                  pair.value(0, 1, t))
              .mapToObj(String::valueOf)
              .collect(Collectors.joining(",")));
    }
    Files.write(folder.resolve(FILE), lines);
  }

  @Test
  void fromARawFileToAReportThatTheCommandLineRepeats() throws IOException, InterruptedException {
    String line;
    try (Served served = Served.launched(folder)) {
      browser.open(served.address());
      browser.click(withText("#files button", "raw.csv"));
      assertThat(text("#reading-fs + .error")).contains("sampling rate");
      browser.type(String.valueOf(RATE_HZ));
      browser.press("Enter");

      text("#findings .verdict");
      assertThat(text("#findings"))
          .contains("1 bad channel and 1 broken span", "Pz: flat", "railed in C4");
      assertThat(text("#labels")).contains(MARKUP);
      assertThat(inkedRows()).isGreaterThan(100);

      browser.click(withText("#labels button", "Fz"));
      awaitMarks(1);
      browser.drag(first("#traces"), 0.2, 0.3);
      awaitMarks(2);
      browser.click(withText("#labels button", "Cz"));
      awaitMarks(3);
      browser.click(first("#undo"));
      awaitMarks(2);
      List<Mark> marks = Marks.read(folder.resolve("cmc-marks/" + FILE + ".csv"));
      assertThat(marks.get(0)).isEqualTo(new Mark.BadChannel("Fz", "marked"));
      assertThat(((Mark.Span) marks.get(1)).timeS().low()).isCloseTo(2, within(0.02));
      assertThat(((Mark.Span) marks.get(1)).timeS().high()).isCloseTo(3, within(0.02));

      browser.click(first("#prepared"));
      browser.await(withText("#said", "Left out") + " && !" + withText("#labels button", "Pz"));

      browser.click(first("#to-ask"));
      for (String channel : List.of("C3", "C4", "Cz")) {
        browser.click(withText(".sensor", channel));
      }
      browser.click(first("#detect-band"));
      browser.type("14:400");
      browser.press("Enter");
      assertThat(text("#detect-band + .error")).contains("Nyquist");
      browser.type("beta");
      browser.click(first("#run"));

      line = text("#repeat-shell");
      assertThat(
              browser
                  .awaitInFrame(
                      "document.querySelector('figure svg') && document.querySelector('.verdict').textContent")
                  .asText())
          .startsWith("Coupled");
      assertThat(browser.evaluate("document.querySelector('img, #files b')").isNull()).isTrue();
      assertThat(browser.requests())
          .allMatch(url -> url.startsWith(served.address().resolve("/").toString()));
      assertThat(browser.complaints()).allMatch(complaint -> complaint.contains("status of 400"));

      // A later mark must not change what the line repeats.
      served.ask(
          "mark",
          Json.object()
              .<ObjectNode>set("options", Json.object().put("file", FILE).put("fs", RATE_HZ))
              .set("add", Json.mapper().readTree("[{\"channels\": [\"C3\"]}]")));
    }

    assertThat(line).contains("--eeg C3,C4,Cz --emg FDI", "--fs 200", "--marks");
    Served.inShell(folder, line);
    Path results = folder.resolve("cmc-results/it's <b>raw-detect-1");
    assertThat(Path.of(results + "-again", "result.json"))
        .hasSameTextualContentAs(results.resolve("result.json"));
    assertThat(
            Json.mapper()
                .readTree(results.resolve("result.json").toFile())
                .at("/input/spans")
                .findValuesAsText("reason"))
        .containsExactlyInAnyOrder("marked", "railed");
  }

  @Test
  void byKeysAloneAndThroughAReloadASecondTabAndAKill() throws IOException {
    Cmc.ok("convert", folder.resolve(FILE), folder.resolve("a.npz"), "--fs", RATE_HZ);
    try (Served served = Served.launched(folder)) {
      String firstTab = browser.newTab();
      browser.open(served.address());
      text("#files button");
      tabTo("#files button");
      browser.press("Enter");
      text("#findings .verdict");
      browser.press("ArrowRight", "+", "m", "ArrowRight", "ArrowRight", "m");
      awaitMarks(1);
      assertThat(text("#marks li")).startsWith("7.5 to 7.75 s");

      browser.newTab();
      browser.open(served.address());
      browser.click(withText("#files button", "a.npz"));
      text("#findings .verdict");
      browser.click(withText("#labels button", "Fz"));
      awaitMarks(2);

      browser.useTab(firstTab);
      browser.press("End", "m", "ArrowLeft", "m");
      awaitMarks(3);
      browser.press("Control+z");
      awaitMarks(2);
      tabTo("#to-ask");
      browser.press("Enter");
      text("#form h2");
      tabTo("#detect-eeg");
      browser.type("C3");
      browser.press("Enter");
      browser.await("!" + first("#running") + ".hidden");

      browser.open(served.address());
      assertThat(text("#repeat-shell")).startsWith("cmc detect a.npz --eeg C3 --emg FDI --out");
      browser.click(first("#to-look"));
      awaitMarks(2);
    }
    assertThat(text("#notice")).contains("does not answer");

    try (Served again = Served.launched(folder.resolve("a.npz"))) {
      browser.open(again.address());
      awaitMarks(2);
      assertThat(text("#marks")).contains("7.5 to 7.75 s", "Fz is bad");
      browser.click(first("#to-results"));
      assertThat(text("#earlier")).contains("Is there coupling? · coupled");
      assertThat(browser.awaitInFrame("document.querySelector('.verdict')?.textContent").asText())
          .startsWith("Coupled");
    }
  }

  @Test
  void aStudyIsRunAndItsRecordingsOpenFromItsTableOfQuality() throws IOException {
    for (String subject : List.of("s1", "s2")) {
      Files.copy(folder.resolve(FILE), folder.resolve(subject + "_grip.csv"));
    }
    Files.writeString(
        folder.resolve("study.yaml"),
        "recordings: '{subject}_grip.csv'\nfs: 200\neeg: C3\nemg: FDI\nanalyses: coherence\nsurrogates: 99\n");

    try (Served served = Served.here(folder.resolve("study.yaml"))) {
      browser.open(served.address());
      browser.click(first("#run"));
      assertThat(text("#repeat-shell")).isEqualTo("cmc run study.yaml");
      browser.awaitInFrame(
          "(button => button && !button.click())(" + withText("td button", "s2") + ")");

      assertThat(text("#findings .verdict")).contains("1 bad channel");
      assertThat(text("#subject")).isEqualTo("s2_grip.csv");
    }
  }

  private static String first(String selector) {
    return "document.querySelector('" + selector + "')";
  }

  private static String withText(String selector, String text) {
    return "[...document.querySelectorAll('"
        + selector
        + "')].find(e => e.textContent.includes('"
        + text
        + "'))";
  }

  private String text(String selector) {
    return browser.await(first(selector) + "?.innerText").asText();
  }

  private void awaitMarks(int count) {
    browser.await("document.querySelectorAll('#marks li').length === " + count);
  }

  private void tabTo(String selector) {
    for (int tabs = 0;
        !browser.evaluate("document.activeElement.matches('" + selector + "')").asBoolean();
        tabs++) {
      assertThat(tabs).as("presses of Tab to reach " + selector).isLessThan(100);
      browser.press("Tab");
    }
  }

  /** The rows of pixels, in the middle of the page, that a dark trace crosses. */
  private int inkedRows() {
    return browser
        .await(
            """
        (canvas => {
          const {data} = canvas.getContext('2d').getImageData(canvas.width / 2, 20, 20, canvas.height - 45);
          return new Set([...data.keys()].filter(i => i % 4 === 0 && data[i] < 60 && data[i + 3] > 100).map(i => Math.floor(i / 80))).size;
        })(document.querySelector('#traces'))""")
        .asInt();
  }
}
