package org.cmckit.app.coherence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.cmckit.app.Cmc;
import org.junit.jupiter.api.Test;

class StatsCommandTest {
  @Test
  void anEstimateGetsItsLimitAndInterval() {
    JsonNode result = Cmc.json("stats", "--segments", 10, "--msc", 0.74, "--level", 0.9);

    assertThat(result.get("limit").asDouble()).isCloseTo(0.283, within(5e-4));
    assertThat(result.at("/interval/0").asDouble()).isCloseTo(0.476, within(5e-4));
    assertThat(result.at("/interval/1").asDouble()).isCloseTo(0.856, within(5e-4));
  }

  @Test
  void noCouplingIsDetectedAtAlphaAndHasNoRelativeError() {
    JsonNode result = Cmc.json("stats", "--segments", 37.5, "--true-msc", 0);

    assertThat(result.get("detectionProbability").asDouble()).isCloseTo(0.05, within(1e-9));
    assertThat(result.get("bias").asDouble()).isCloseTo(1 / 37.5, within(1e-9));
    assertThat(result.get("randomError").isNull()).isTrue();
  }

  @Test
  void thePlannedSecondsReachTheTarget() {
    JsonNode plan = Cmc.json("stats", "--true-msc", 0.05).get("plan");
    double seconds = plan.at("/detection/secondsWithOverlap").asDouble();

    assertThat(plan.at("/bias/segments").asInt()).isEqualTo(181);
    assertThat(plan.at("/randomError/secondsWithoutOverlap").asDouble()).isEqualTo(908);
    assertThat(
            Cmc.json("stats", "--true-msc", 0.05, "--duration", seconds)
                .get("detectionProbability")
                .asDouble())
        .isBetween(0.95, 0.955);
  }

  @Test
  void twoEstimatesAreCompared() {
    assertThat(Cmc.ok("stats", "--segments", 200, "--msc", 0.2, "--other-msc", 0.4).out())
        .contains("It differs from 0.4", "does not overlap");
    assertThat(
            Cmc.ok(
                    "stats",
                    "--segments",
                    200,
                    "--msc",
                    0.2,
                    "--other-msc",
                    0.4,
                    "--other-segments",
                    10)
                .out())
        .contains("does not differ");
  }

  @Test
  void incompleteQuestionsAreRefused() {
    assertThat(Cmc.refused("stats", "--msc", 0.2)).contains("--segments N is missing");
    assertThat(Cmc.refused("stats", "--segments", 1)).contains("more than one segment");
    assertThat(Cmc.refused("stats", "--segments", 10, "--true-msc", -0.2)).contains("0 to 1");
    assertThat(Cmc.refused("stats", "--segments", 10, "--other-msc", 0.2)).contains("both");
  }
}
