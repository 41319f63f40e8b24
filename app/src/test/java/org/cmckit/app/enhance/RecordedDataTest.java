package org.cmckit.app.enhance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.cmckit.app.Cmc;
import org.cmckit.testing.ProjectFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordedDataTest {
  @Test
  void differentPeopleAreNotCoupledHoweverHighSelectionGoes() {
    JsonNode result = Cmc.json("enhance", file("eeg-emg-uncoupled.mat"), "--eeg=eeg", "--emg=emg");
    JsonNode rowWise = result.at("/enhancers/row-wise");

    assertThat(result.at("/detection/coupled").asBoolean()).isFalse();
    assertThat(result.at("/claim").asText()).startsWith("You may not claim");
    assertThat(rowWise.at("/enhanced").asDouble())
        .isGreaterThan(10 * result.at("/limit").asDouble());
    assertThat(rowWise.at("/chance/mean").asDouble() / rowWise.at("/enhanced").asDouble())
        .isBetween(0.75, 1.25);
    assertThat(rowWise.at("/heldOut/enhanced").asDouble()).isLessThan(0.02);
  }

  @Test
  void aPlantedDriveIsFound() {
    JsonNode result = Cmc.json("enhance", file("eeg-emg-planted.mat"), "--eeg=eeg", "--emg=emg");
    assertThat(result.at("/detection/p").asDouble(1)).isLessThanOrEqualTo(0.001);
    assertThat(result.findValuesAsText("code")).doesNotContain("evoked-response");
  }

  @ParameterizedTest
  @ValueSource(strings = {"blotless", "ksvd", "simco"})
  void everyLearnerRunsOnTheEcogWhichFollowsItsOnset(String learner) {
    JsonNode result =
        Cmc.json(
            "enhance",
            file("ECoG-1.mat"),
            "--eeg=E1",
            "--emg=E2",
            "--folds=0",
            "--learner",
            learner);
    JsonNode rowWise = result.at("/enhancers/row-wise");

    assertThat(result.at("/detection/p").asDouble(1)).isLessThanOrEqualTo(0.001);
    assertThat(result.findValuesAsText("code")).contains("evoked-response");
    assertThat(rowWise.at("/enhanced").asDouble()).isGreaterThan(rowWise.at("/sparse").asDouble(1));
  }

  @Test
  void withoutItsEvokedResponseTheEcogIsNotCoupled() {
    assertThat(
            Cmc.ok("detect", file("ECoG-1.mat"), "--eeg=E1", "--emg=E2", "--remove-evoked").out())
        .contains("Not coupled");
  }

  private static Path file(String name) {
    return ProjectFiles.shared("data/recordings/" + name);
  }
}
