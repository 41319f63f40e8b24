package org.cmckit.core.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.cmckit.core.Range;
import org.cmckit.core.Trials;
import org.cmckit.core.Warning;
import org.cmckit.core.simulation.FlatCoherence;
import org.junit.jupiter.api.Test;

class ChannelScanTest {
  @Test
  void theCoupledChannelComesFirstAndADeadOneIsNamed() {
    Trials pair = FlatCoherence.of(0.2).generate(30, 2, 128, 1);
    Trials noise = FlatCoherence.of(0).generate(30, 2, 128, 2);
    Trials dead = pair.pick("eeg").map(samples -> new double[samples.length]);
    Trials eeg =
        noise.join(dead).join(pair.pick("eeg")).withChannelNames(List.of("F3", "F4", "Cz", "C3"));

    ChannelScan.Ranking ranking = ChannelScan.withDefaults().scan(eeg, pair.pick("emg"));

    CoherenceSpectrum alone = Welch.withDefaults().estimate(pair.pick("eeg"), pair.pick("emg"));
    ChannelScan.Rank best = ranking.ranks().get(0);
    assertThat(best.channel()).isEqualTo("C3");
    assertThat(best.index()).isEqualTo(3);
    assertThat(best.msc()).isCloseTo(alone.msc(alone.peakBin(new Range(14, 36))), within(1e-12));
    assertThat(best.p()).isEqualTo(0.0005);
    assertThat(ranking.ranks()).hasSize(3);
    assertThat(ranking.ranks().get(1).p()).isGreaterThan(0.05);
    assertThat(ranking.warnings().get(0).message()).contains("Cz");
  }

  @Test
  void tooFewUnitsCannotGiveASmallP() {
    Trials pair = FlatCoherence.of(0.99).generate(1, 3, 128, 1);

    ChannelScan.Ranking ranking =
        ChannelScan.withDefaults().scan(pair.pick("eeg"), pair.pick("emg"));

    assertThat(ranking.ranks().get(0).p()).isCloseTo(0.25, within(0.05));
    assertThat(ranking.warnings()).extracting(Warning::code).containsExactly("few-units");
  }
}
