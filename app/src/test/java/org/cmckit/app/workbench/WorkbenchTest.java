package org.cmckit.app.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cmckit.app.Cmc;
import org.cmckit.app.cli.Commands;
import org.cmckit.app.plugin.CmcModule;
import org.cmckit.app.plugin.Factory;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.Option;
import org.cmckit.core.Channel;
import org.cmckit.core.Mark;
import org.cmckit.core.Range;
import org.cmckit.core.Trials;
import org.cmckit.dictionary.DictionaryLearner;
import org.cmckit.dictionary.KSvd;
import org.cmckit.formats.Marks;
import org.cmckit.formats.Recordings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The workbench's answers, without a browser. */
class WorkbenchTest {
  private static final String FILE = "'options': {'file': 'a.mat'}";
  private static final String LONG_RUN =
      "{'command': 'enhance', 'options': {'file': 'a.mat', 'eeg': 'eeg', 'emg': 'emg', 'chance-surrogates': '5000'}}";

  @TempDir Path folder;

  @BeforeEach
  void simulate() {
    Cmc.ok("simulate", folder.resolve("a.mat"), "--trials", 30, "--fs", 128, "--duration", 1);
  }

  /** The second store is told of more samples than any heap holds. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e15})
  void aPageHasEverySampleOrEachColumnsExtremes(double samples) throws IOException {
    double[] ramp = IntStream.range(0, 1000).asDoubleStream().toArray();
    ramp[503] = -7;
    ramp[600] = Double.NaN;
    SampleStore store = new SampleStore(samples, folder);
    Trials first = Trials.continuous("x", ramp, 128);
    store.put(List.of(first, first.withStartTimeS(16)));

    JsonNode near = store.page("x", new Range(20, 20.0625), 100).at("/runs/0");
    JsonNode far = store.page("x", new Range(0, 24), 12);

    assertThat(near.path("fromS").asDouble()).isEqualTo(20 - 1 / 128.0);
    assertThat(floats(near.path("values")))
        .containsExactly(511, 512, 513, 514, 515, 516, 517, 518, 519, 520);
    float none = Float.NaN;
    assertThat(floats(far.path("lows")))
        .containsExactly(0, -7, 512, 768, none, none, none, none, 0, -7, 512, 768);
    assertThat(floats(far.path("highs"))).startsWith(255, 511, 767, 999, none);
    assertThat(Served.tree(folder)).containsExactly("a.mat");
  }

  @Test
  void preparedTrialsLieWhereTheFileHasThem() {
    String options =
        "'options': {'file': 'a.mat', 'eeg': 'eeg', 'emg': 'emg', 'drop': '1,3', 'rectify': true}";
    String page =
        "{"
            + options
            + ", 'channels': ['eeg', 'emg'], 'fromS': 3.25, 'toS': 3.75, 'columns': 500, 'prepared': %s}";
    double[] fourth = Recordings.read(folder.resolve("a.mat")).pick("eeg").samples(3, 0);

    try (Served served = Served.here(folder)) {
      JsonNode raw = served.ask("page", page.formatted(false));
      JsonNode prepared = served.ask("page", page.formatted(true));

      assertThat(served.ask("prepared", "{" + options + "}").path("trialsS").toString())
          .startsWith("[[1.0,2.0],[3.0,4.0],[4.0,5.0]");
      assertThat(floats(raw.at("/rows/0/runs/0/values"))[1]).isEqualTo((float) fourth[32]);
      assertThat(prepared.at("/rows/0/runs")).isEqualTo(raw.at("/rows/0/runs"));
      assertThat(prepared.at("/rows/1/runs")).isNotEqualTo(raw.at("/rows/1/runs"));

      served.ask("mark", "{" + FILE + ", 'add': [{'fromS': 3, 'toS': 4}]}");
      assertThat(served.ask("prepared", "{" + options + "}").path("trialsS").toString())
          .doesNotContain("[3.0,4.0]");
    }
  }

  @Test
  void marksFromManyTabsAndFromASpreadsheetAreAllKept() throws IOException {
    byte[] recording = Files.readAllBytes(folder.resolve("a.mat"));
    Path table = folder.resolve("cmc-marks/a.mat.csv");

    try (Served served = Served.here(folder)) {
      served.ask("mark", "{" + FILE + ", 'add': [{'channels': ['eeg'], 'kind': 'eog'}]}");
      Files.writeString(table, "emg,,,,loose\n", StandardOpenOption.APPEND);
      IntStream.range(0, 20)
          .mapToObj(
              i ->
                  CompletableFuture.runAsync(
                      () ->
                          served.ask(
                              "mark",
                              "{" + FILE + ", 'add': [{'fromS': " + i + ", 'toS': " + i + ".5}]}"),
                      task -> new Thread(task).start()))
          .toList()
          .forEach(CompletableFuture::join);
      served.ask(
          "mark",
          "{"
              + FILE
              + ", 'add': [{'channels': ['eeg'], 'kind': 'ecg'}], 'remove': [{'fromS': 3, 'toS': 3.5}]}");

      assertThat(served.post("mark", "{" + FILE + ", 'add': [{'channels': ['Cz']}]}").body())
          .contains("no channel 'Cz'");
    }
    assertThat(Marks.read(table))
        .hasSize(21)
        .contains(
            new Mark.BadChannel("emg", "loose"),
            new Mark.Typed("eeg", Channel.Type.ECG),
            new Mark.Span(new Range(19, 19.5), List.of(), "marked"));
    assertThat(folder.resolve("a.mat")).hasBinaryContent(recording);
  }

  @Test
  void theMarksOfAFurtherRunAreNotPassedOver() {
    Cmc.ok(
        "simulate",
        folder.resolve("b.mat"),
        "--trials",
        30,
        "--fs",
        128,
        "--duration",
        1,
        "--seed",
        2);

    try (Served served = Served.here(folder)) {
      served.ask(
          "mark",
          "{'options': {'file': 'b.mat', 'epoch': 'half:'}, 'add': [{'fromS': 3, 'toS': 4}]}");

      assertThat(
              served
                  .post(
                      "run",
                      "{'command': 'detect', 'options': {'file': 'a.mat', 'runs': ['b.mat'], 'eeg': 'eeg', 'emg': 'emg'}}")
                  .body())
          .contains("'b.mat' has marks of its own");
    }
  }

  @Test
  void aTableThatCannotBeReadIsNotWrittenOver() throws IOException {
    Path table = Files.createDirectory(folder.resolve("cmc-marks")).resolve("a.mat.csv");
    Files.writeString(table, "my notes");

    try (Served served = Served.here(folder)) {
      assertThat(served.post("mark", "{" + FILE + ", 'add': [{'channels': ['eeg']}]}").body())
          .contains("a.mat.csv", "no header");
    }
    assertThat(table).hasContent("my notes");
  }

  @Test
  void aCancelledRunAndAFailedOneLeaveNothing() throws IOException {
    try (Served served = Served.here(folder)) {
      served.ask("mark", "{" + FILE + ", 'add': [{'fromS': 3, 'toS': 4}]}");
      List<String> before = Served.tree(folder);

      served.ask("run", LONG_RUN);
      assertThat(
              served.awaitRun(stage -> !stage.matches("starting|reading")).path("status").asText())
          .isEqualTo("running");
      assertThat(served.post("run", LONG_RUN).body()).contains("Another run is under way");
      assertThat(served.ask("cancel", "{}").path("status").asText()).isEqualTo("cancelled");
      assertThat(Served.tree(folder)).isEqualTo(before);

      served.ask("run", LONG_RUN.replace("'emg': 'emg'", "'emg': 'FDI'"));
      assertThat(served.awaitRun(stage -> false).path("error").asText())
          .startsWith("There is no channel 'FDI'");
      assertThat(Served.tree(folder)).isEqualTo(before);
    }
  }

  @Test
  @Timeout(120)
  void aRunEndsWithAKilledWorkbench() throws IOException, InterruptedException {
    try (Served served = Served.launched(folder)) {
      served.ask("run", LONG_RUN);
      served.awaitRun(stage -> !stage.equals("starting"));
      assertThat(folder.resolve(Runner.FOLDER)).isNotEmptyDirectory();
    }

    // The run notices, and removes its request as it exits.
    while (folder.resolve(Runner.FOLDER).toFile().list().length > 0) {
      Thread.sleep(50);
    }
    assertThat(Served.tree(folder)).containsExactly("a.mat", Runner.FOLDER);
  }

  @Test
  void aResultOfTheTerminalIsListedAndRepeatsFromItsRecord() {
    Cmc.ok(
        "detect",
        folder.resolve("a.mat"),
        "--eeg",
        "eeg",
        "--emg",
        "emg",
        "--surrogates",
        19,
        "--out",
        folder.resolve("my results"));

    try (Served served = Served.here(folder.resolve("a.mat"))) {
      assertThat(served.ask("start", "{}").path("file").asText()).isEqualTo("a.mat");
      assertThat(served.ask("files", "{}").at("/results/0/folder").asText())
          .isEqualTo("my results");
      assertThat(served.ask("result", "{'folder': 'my results'}").at("/scripts/shell").asText())
          .isEqualTo("cmc detect --config 'my results/result.json' --out 'my results-again'");
    }
  }

  @Test
  void scriptsQuoteTheUsersText() throws IOException {
    JsonNode options =
        Json.mapper()
            .readTree(
                "{\"file\": \"-it's.edf\", \"event\": \"S 1\", \"epoch\": \"-1:2\", \"emg\": \"7\", \"max-lag\": \"0.05\", \"rectify\": true, \"runs\": [\"$b.edf\", \"c,d.edf\"]}");

    JsonNode scripts = new Question(Commands.ALL.named("delay"), (ObjectNode) options).scripts();

    assertThat(scripts.path("shell").asText())
        .isEqualTo(
            "cmc delay './-it'\\''s.edf' --event 'S 1' --epoch=-1:2 --emg 7 --max-lag 0.05 --rectify --runs '$b.edf' --runs c,d.edf");
    assertThat(scripts.path("python").asText())
        .isEqualTo(
            "result = cmckit.delay(\"-it's.edf\", event=\"S 1\", epoch=\"-1:2\", emg=\"7\", max_lag=0.05, rectify=True, runs=[\"$b.edf\",\"c,d.edf\"])");
    assertThat(scripts.path("matlab").asText())
        .isEqualTo(
            "result = cmckit.delay('-it''s.edf', 'event', 'S 1', 'epoch', '-1:2', 'emg', '7', 'max_lag', 0.05, 'rectify', true, 'runs', {'$b.edf', 'c,d.edf'})");
  }

  /** A plug-in's learner. */
  public static final class Mine extends CmcModule {
    @Override
    protected void configure() {
      offer(DictionaryLearner.class, "mine", Factory.of(KSvd::withDefaults));
    }
  }

  @Test
  void theFormsHaveEveryOptionAndAPlugInsLearner(@TempDir Path plugins) throws IOException {
    try (var jar = new JarOutputStream(Files.newOutputStream(plugins.resolve("mine.jar")))) {
      jar.putNextEntry(new JarEntry("META-INF/services/" + CmcModule.class.getName()));
      jar.write(Mine.class.getName().getBytes(StandardCharsets.UTF_8));
    }

    try (Served served = Served.here(folder, Optional.of(plugins))) {
      Map<String, JsonNode> fields =
          served
              .ask("forms", "{}")
              .path("commands")
              .valueStream()
              .filter(command -> command.path("name").asText().equals("enhance"))
              .flatMap(command -> command.findValues("fields").stream())
              .flatMap(JsonNode::valueStream)
              .collect(Collectors.toMap(field -> field.path("key").asText(), field -> field));

      assertThat(Commands.ALL.named("enhance").defaults().options())
          .extracting(Option::key)
          .filteredOn(key -> !fields.containsKey(key))
          .containsOnly("out", "force", "json", "plugins");
      assertThat(fields.get("learner").path("words").toString()).contains("blotless", "mine");
      assertThat(fields.get("format").path("words").toString()).contains("edf");
      assertThat(fields.get("clean").path("words").toString()).isEqualTo("[\"auto\",\"off\"]");
      served.ask(
          "run",
          "{'command': 'enhance', 'options': {'file': 'a.mat', 'eeg': 'eeg', 'emg': 'emg', 'learner': 'mine'}}");
      assertThat(served.awaitRun(stage -> !stage.equals("starting")).path("status").asText())
          .isNotEqualTo("failed");
    }
  }

  @Test
  void aMissingPathAndABusyPortAreRefused() {
    assertThat(Cmc.refused("open", folder.resolve("none"))).contains("There is no file or folder");
    try (Served served = Served.here(folder)) {
      assertThat(Cmc.refused("open", folder, "--port", served.address().getPort()))
          .contains("Choose another with --port");
    }
  }

  private static float[] floats(JsonNode packed) {
    FloatBuffer buffer =
        ByteBuffer.wrap(Base64.getDecoder().decode(packed.asText()))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer();
    float[] values = new float[buffer.limit()];
    buffer.get(values);
    return values;
  }
}
