package org.cmckit.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.cmckit.core.Range;
import org.cmckit.core.SciPyReference;
import org.cmckit.core.Trials;
import org.cmckit.core.simulation.FlatCoherence;
import org.cmckit.core.spectral.CoherenceSpectrum;
import org.cmckit.core.spectral.Welch;
import org.cmckit.core.statistics.MscDistribution;
import org.junit.jupiter.api.Test;

class ZeroPhaseFilterTest {
  private static final double[] SIGNAL = Arrays.copyOf(SciPyReference.values("x"), 150);

  @Test
  void agreesWithSciPyToTheEnds() {
    Map.of(
            "high", ZeroPhaseFilter.highPass(10),
            "low", ZeroPhaseFilter.lowPass(40).withOrder(3),
            "band", ZeroPhaseFilter.bandPass(new Range(10, 45)),
            "notch", ZeroPhaseFilter.notch(50, 2))
        .forEach(
            (name, filter) ->
                assertThat(filtered(filter, SIGNAL))
                    .as(name)
                    .containsExactly(SciPyReference.values("filter/" + name), within(1e-5)));
  }

  @Test
  void theStopBandBeginsWhereHalfTheAmplitudeIsLeft() {
    ZeroPhaseFilter filter = ZeroPhaseFilter.bandPass(new Range(10, 45));

    assertThat(filter.gain(10, 200)).isCloseTo(0.5, within(1e-9));
    assertThat(filter.gain(45, 200)).isCloseTo(0.5, within(1e-9));
    assertThat(filter.stops(9.9)).isTrue();
    assertThat(filter.stops(10.1)).isFalse();
  }

  @Test
  void aMissingSampleDoesNotSpread() {
    double[] gapped = SIGNAL.clone();
    gapped[100] = Double.NaN;
    gapped[102] = Double.NaN;
    ZeroPhaseFilter filter = ZeroPhaseFilter.highPass(10);

    double[] result = filtered(filter, gapped);

    assertThat(result).startsWith(filtered(filter, Arrays.copyOf(SIGNAL, 100)));
    assertThat(Arrays.stream(result).filter(Double::isNaN)).hasSize(2);
  }

  @Test
  void aCutOffAtNyquistIsRefused() {
    assertThatThrownBy(() -> filtered(ZeroPhaseFilter.lowPass(100), SIGNAL))
        .hasMessageContaining("100 Hz low-pass of order 4 must lie below the Nyquist frequency");
  }

  @Test
  void rectifyingRemovesTheMeanFirst() {
    Trials trials = Trials.of("emg", new double[][] {{9, 11, 13}, {-1, -1, 2}}, 1);

    assertThat(Rectification.apply(trials).toArray(0))
        .isDeepEqualTo(new double[][] {{2, 0, 2}, {1, 1, 2}});
  }

  @Property(seed = "1", tries = 15)
  void aGentleFilterLeavesMscUnchanged(
      @ForAll @DoubleRange(min = 2, max = 25) double cutOffHz,
      @ForAll @DoubleRange(min = 0.05, max = 0.8) double msc,
      @ForAll long seed) {
    Trials pair = FlatCoherence.of(msc).withDelayS(0.018).generate(1, 128, 128, seed);
    Trials eeg = ZeroPhaseFilter.lowPass(cutOffHz + 20).withOrder(1).apply(pair.pick("eeg"));
    Trials emg = ZeroPhaseFilter.highPass(cutOffHz).withOrder(1).apply(pair.pick("emg"));

    CoherenceSpectrum before = Welch.withDefaults().estimate(pair.pick("eeg"), pair.pick("emg"));
    CoherenceSpectrum after = Welch.withDefaults().estimate(eeg, emg);

    double segments = before.segmentation().effectiveSegments();
    double error = Math.sqrt(MscDistribution.of(segments, msc).variance());
    for (int bin = 14; bin <= 36; bin++) {
      assertThat(after.msc(bin)).isCloseTo(before.msc(bin), within(error));
    }
  }

  private static double[] filtered(ZeroPhaseFilter filter, double[] samples) {
    return filter.apply(Trials.continuous("x", samples, SciPyReference.RATE_HZ)).samples(0, 0);
  }
}
