package org.cmckit.core.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.cmckit.core.spectral.Welch;
import org.junit.jupiter.api.Test;

class PlanningTest {
  @Test
  void givesTheCountsOfWang() {
    assertThat(Planning.segmentsForBias(0.3, 0.1)).isEqualTo(17);
    assertThat(Planning.segmentsForRandomError(0.3, 0.2)).isEqualTo(81);
    assertThat(Planning.segmentsForBias(0.05, 0.1)).isEqualTo(181);
    assertThat(Planning.segmentsForRandomError(0.05, 0.2)).isEqualTo(908);
    assertThat(Planning.segmentsForDetection(0.142, 0.95, 0.05)).isEqualTo(50);
  }

  @Test
  void overlapNearlyHalvesTheSecondsNeeded() {
    Welch welch = Welch.withDefaults().withSegmentS(2);

    double seconds = Planning.seconds(500, welch);

    assertThat(Planning.seconds(500, welch.withOverlap(0))).isEqualTo(1000);
    assertThat(seconds).isCloseTo(527, within(3.0));
    assertThat(welch.layOut(1, (int) Math.round(seconds * 500), 500).effectiveSegments())
        .isBetween(500.0, 501.0);
  }

  @Test
  void aTargetOutOfReachIsRefused() {
    assertThatThrownBy(() -> Planning.segmentsForBias(0, 0.1)).hasMessageContaining("above 0");
    assertThatThrownBy(() -> Planning.segmentsForRandomError(1e-9, 0.01))
        .hasMessageContaining("Relax it");
  }
}
