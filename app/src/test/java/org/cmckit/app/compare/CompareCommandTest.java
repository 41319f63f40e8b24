package org.cmckit.app.compare;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmckit.app.Cmc;
import org.cmckit.app.settings.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  @TempDir Path folder;

  @Test
  void comparesTwoFilesAndRepeatsFromItsResult() throws IOException {
    Path grip = simulate("grip.mat", "--snr", -3);
    Path rest = simulate("rest.mat", "--coupling", "uncoupled", "--seed", 2);
    Path out = folder.resolve("out");
    assertThat(Cmc.ok(compare(grip, rest, "--out", out)).out())
        .contains("Coherence differs", "larger in A (grip.mat)");
    JsonNode first = Json.mapper().readTree(out.resolve("result.json").toFile());
    assertThat(first.at("/comparison/differ").asBoolean()).isTrue();
    assertThat(first.at("/comparison/clusters/0/larger").asText()).isEqualTo("A");
    assertThat(first.at("/comparison/size/interval/0").asDouble()).isPositive();
    assertThat(Files.readAllLines(out.resolve("comparison.csv")))
        .hasSize(66)
        .startsWith("channel,frequencyHz,mscA,mscB,difference,lower,upper,z,clusterP");
    assertThat(out.resolve("report.html")).content().contains("Their difference", "Bokil");

    JsonNode again = Cmc.json("compare", "--config", out.resolve("result.json"));
    assertThat(again.get("comparison")).isEqualTo(first.get("comparison"));
    assertThat(again.get("warnings").toString()).doesNotContain("input-differs");
    simulate("rest.mat", "--seed", 3, "--force");
    assertThat(Cmc.ok("compare", "--config", out.resolve("result.json")).err())
        .containsOnlyOnce("differs from the one behind")
        .contains("rest.mat");
  }

  @Test
  void pairsTwoSpansOfTheSameTrialsAndDropsATrialFromBoth() {
    Path file = simulate("task.mat", "--snr", -3, "--active", "0.5:1");
    JsonNode result =
        Cmc.json(compare(file, "--time", "0:0.5", "--versus-time", "0.5:1", "--drop", 3));
    assertThat(result.at("/comparison/pairs").asInt()).isEqualTo(39);
    assertThat(result.at("/versusInput/trials").asInt()).isEqualTo(39);
    assertThat(result.at("/comparison/clusters/0/larger").asText()).isEqualTo("B");
    assertThat(result.at("/comparison/differ").asBoolean()).isTrue();
  }

  @Test
  void comparesTwoEventsOrTwoStretchesOfOneRecording() throws IOException {
    Path file = folder.resolve("long.mat");
    Cmc.ok(
        "simulate",
        file,
        "--fs",
        128,
        "--trials",
        1,
        "--duration",
        60,
        "--snr",
        -3,
        "--active",
        "0:30");
    Path events = folder.resolve("events.tsv");
    Files.write(
        events,
        Stream.concat(
                Stream.of("onset\tduration\ttrial_type"),
                IntStream.range(0, 60).mapToObj(s -> s + "\t0\t" + (s < 30 ? "grip" : "rest")))
            .toList());
    assertThat(
            Cmc.ok(
                    compare(
                        file,
                        "--events",
                        events,
                        "--event",
                        "rest",
                        "--versus",
                        "grip",
                        "--epoch",
                        "0:1"))
                .out())
        .contains("larger in B (grip)", "30 trials of A and 30 trials of B.");
    assertThat(Cmc.ok(compare(file, "--time", "0:30", "--versus-time", "30:60")).out())
        .contains("larger in A (0 to 30 s)", "disjoint blocks of B.");
    assertThat(Cmc.refused(compare(file, "--time", "0:35", "--versus-time", "30:60")))
        .contains("The conditions overlap");
  }

  @Test
  void eachFileMayHaveItsOwnSecondDevice() {
    Path[] eeg = new Path[2];
    Path[] emg = new Path[2];
    for (int i = 0; i < 2; i++) {
      Path both = folder.resolve(i + ".mat");
      Cmc.ok(
          "simulate",
          both,
          "--fs",
          128,
          "--trials",
          1,
          "--duration",
          30,
          "--snr",
          -3 - 30 * i,
          "--seed",
          i);
      eeg[i] = folder.resolve(i + "-eeg.npz");
      emg[i] = folder.resolve(i + "-emg.npz");
      Cmc.ok("convert", both, eeg[i], "--channels", "eeg");
      Cmc.ok("convert", both, emg[i], "--channels", "emg");
    }
    assertThat(Cmc.refused(compare(eeg[0], eeg[1], "--emg-file", emg[0])))
        .contains("--emg-file needs --versus-emg-file");
    assertThat(
            Cmc.ok(compare(eeg[0], eeg[1], "--emg-file", emg[0], "--versus-emg-file", emg[1]))
                .out())
        .contains("larger in A", "1-emg.npz begins");
  }

  @Test
  void furtherRunsBelongToOneCondition() {
    Path a = simulate("a.mat");
    Path b = simulate("b.mat", "--seed", 2);
    Path more = simulate("more.mat", "--seed", 3);
    assertThat(Cmc.ok(compare(a, b, "--runs", more)).out())
        .contains("80 trials of A and 40 trials of B");
    assertThat(Cmc.ok(compare(a, b, "--versus-runs", more)).out())
        .contains("40 trials of A and 80 trials of B");
  }

  @Test
  void namesTheConditionThatIsAtFault() {
    Path file = simulate("one.mat");
    assertThat(Cmc.refused(compare(file))).contains("only one condition");
    assertThat(Cmc.refused(compare(file, file))).contains("The conditions overlap");
    assertThat(Cmc.refused(compare(file, "--versus", "rest"))).contains("--versus needs --event");
    assertThat(Cmc.refused(compare(file, simulate("cap.mat", "--channels", 2))))
        .contains("In condition B", "'eeg'");
  }

  private Path simulate(String name, Object... more) {
    Path file = folder.resolve(name);
    Cmc.ok(joined(List.of("simulate", file, "--fs", 128, "--trials", 40, "--duration", 1), more));
    return file;
  }

  private static Object[] compare(Object... more) {
    return joined(List.of("compare", "--eeg", "eeg", "--emg", "emg", "--surrogates", 99), more);
  }

  private static Object[] joined(List<Object> first, Object... more) {
    return Stream.concat(first.stream(), Stream.of(more)).toArray();
  }
}
