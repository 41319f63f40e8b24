package org.cmckit.app.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cmckit.app.study.StudyFixture.HEAD;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.TTest;
import org.apache.commons.math3.util.MathArrays;
import org.cmckit.analysis.group.FalseDiscoveryRate;
import org.cmckit.app.Cmc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContrastsTest {
  private static final String DETECT = HEAD + "analyses: detect\nsurrogates: 39\n";

  @TempDir Path folder;

  @Test
  void contrastsAreTheTestsOfTheTidyTableAndRunNoJob() throws IOException {
    StudyFixture study = new StudyFixture(folder);
    for (int s = 1; s <= 6; s++) {
      simulate("0" + s + "_on", "--snr -3 --seed " + s);
      simulate("0" + s + "_off", "--coupling uncoupled --seed 1" + s);
    }
    study.write(DETECT);
    assertThat(Cmc.ok("run", study.file()).out())
        .contains("off vs on: coherence in on exceeds that in off", "6 of 6");
    assertThat(Files.readString(study.results().resolve("report.html")))
        .containsSubsequence("Does coherence differ?", "Are the subjects coupled?", "Olkin");
    var finished = study.finished();

    Files.writeString(folder.resolve("people.csv"), "id;arm\n1;a\n2;a\n3;a\n4;b\n5;b\n");
    study.write(
        DETECT
            + """
            participants: {file: people.csv, column: arm}
            groups: {b: [06]}
            contrasts:
              - on vs off
              - {groups: [a, b], condition: on}
              - {groups: [a, b], conditions: [on, off]}
            """);
    JsonNode contrasts = Cmc.json("run", study.file()).get("contrasts");
    assertThat(study.finished()).isEqualTo(finished);

    List<NamedCsvRecord> rows = study.table("coherence.csv");
    TTest test = new TTest();
    double[] ps = {
      test.pairedTTest(values(rows, "on", "ab"), values(rows, "off", "ab")),
      test.tTest(values(rows, "on", "a"), values(rows, "on", "b")),
      test.tTest(changes(rows, "a"), changes(rows, "b"))
    };
    for (int c = 0; c < ps.length; c++) {
      assertThat(contrasts.get(c).get("p").asDouble()).isCloseTo(ps[c], within(1e-12));
      assertThat(contrasts.get(c).get("q").asDouble())
          .isCloseTo(FalseDiscoveryRate.over(ps).q(ps[c]), within(1e-12));
    }
    assertThat(contrasts.at("/0/larger").asText()).isEqualTo("on");
    assertThat(contrasts.at("/0/difference").asDouble()).isPositive();
  }

  @Test
  void whatTheStudyLacksIsSaidOnceAndAWrongChannelStartsNoJob() throws IOException {
    StudyFixture study = new StudyFixture(folder);
    simulate("a_x", "--seed 1");
    simulate("a_y", "--seed 2");
    simulate("b_x", "--seed 3");
    study.write(DETECT.replace("emg: emg", "emg: emgg"));
    assertThat(Cmc.refused("run", study.file())).contains("emgg", "Did you mean 'emg'");
    assertThat(study.results()).doesNotExist();

    study.write(DETECT);
    for (String[] flags : new String[][] {{"--dry-run"}, {"--shard", "1/3"}, {}}) {
      Object[] arguments =
          Stream.concat(Stream.of("run", study.file()), Stream.of(flags)).toArray();
      assertThat(Cmc.ok(arguments).err())
          .containsOnlyOnce("x vs y: There are too few subjects")
          .containsOnlyOnce("lack of a condition: b.");
    }
  }

  @Test
  void mixesGiveAMeanPatternOverTheSource() throws IOException {
    StudyFixture study = new StudyFixture(folder);
    simulate("a_x", "--channels 19 --source C4 --snr 0 --seed 1");
    simulate("b_x", "--channels 19 --source C4 --snr 0 --seed 2");
    study.write(
        HEAD.replace("eeg: eeg", "eeg: all")
            + "enhancer: spatial\nanalyses: coherence\nsurrogates: 39");
    JsonNode pattern = Cmc.json("run", study.file()).at("/pooled/0/pattern");
    assertThat(pattern.get("subjects").asInt()).isEqualTo(2);
    int peak = pattern.get("values").valueStream().map(JsonNode::asDouble).toList().indexOf(1.0);
    assertThat(pattern.get("channels").get(peak).asText()).isEqualTo("C4");
    assertThat(study.results().resolve("report.html")).content().contains("Mean pattern: x");
  }

  private void simulate(String name, String flags) {
    Cmc.ok(
        Stream.concat(
                Stream.of("simulate", folder.resolve("data/" + name + ".mat")),
                Stream.of(("--trials 30 --duration 0.5 --fs 128 " + flags).split(" ")))
            .toArray());
  }

  private static double[] changes(List<NamedCsvRecord> rows, String group) {
    return MathArrays.ebeSubtract(values(rows, "on", group), values(rows, "off", group));
  }

  private static double[] values(List<NamedCsvRecord> rows, String condition, String groups) {
    return rows.stream()
        .filter(row -> row.getField("condition").equals(condition))
        .filter(row -> groups.contains(row.getField("group")))
        .mapToDouble(row -> Double.parseDouble(row.getField("correctedMsc")))
        .toArray();
  }
}
