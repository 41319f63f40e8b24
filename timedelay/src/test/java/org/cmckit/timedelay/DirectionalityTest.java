package org.cmckit.timedelay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.simulation.FlatCoherence;
import org.cmckit.core.spectral.Welch;
import org.cmckit.core.spectral.Window;
import org.cmckit.testing.PeerTable;
import org.cmckit.timedelay.DirectedCoherence.Part;
import org.junit.jupiter.api.Test;

class DirectionalityTest {
  private static final DelaySearch SEARCH = DelaySearch.withDefaults();

  @Test
  void fromTrueSpectraCausalityIsTheTruth() {
    PeerTable truth = PeerTable.named("truth");
    for (String pair : List.of("01", "02", "12")) {
      double[] msc = truth.column("msc_" + pair);
      double[] phase = truth.column("phase_" + pair);
      Complex[] coherency = new Complex[msc.length];
      Arrays.setAll(coherency, k -> ComplexUtils.polar2Complex(Math.sqrt(msc[k]), phase[k]));
      char from = pair.charAt(0);
      char to = pair.charAt(1);
      GrangerCausality found =
          GrangerCausality.of(
                  truth.column("psd_" + from),
                  truth.column("psd_" + to),
                  coherency,
                  512,
                  GrangerCausality.Start.SYMMETRIC)
              .orElseThrow();
      assertThat(found.forward())
          .containsExactly(truth.column("gc_" + from + "to" + to), within(1e-8));
      assertThat(found.reverse())
          .containsExactly(truth.column("gc_" + to + "to" + from), within(1e-8));
    }
  }

  @Property(seed = "1", tries = 8)
  void swappingTheChannelsSwapsTheDirections(
      @ForAll long seed, @ForAll @IntRange(min = -5, max = 5) int lag) {
    // An odd length has no middle lag, which NeuroSpec counts as reverse.
    SignalPair pair = new LeadExperiment(100, 125, lag, 1, 0.5).simulate(seed);
    Directionality one = Directionality.of(pair.eeg(), pair.emg(), SEARCH);
    Directionality other = Directionality.of(pair.emg(), pair.eeg(), SEARCH);
    assertThat(other.t()).isCloseTo(-one.t(), within(1e-9));
    assertThat(other.psi()).isCloseTo(-one.psi(), within(1e-12));
    assertThat(other.npd().msc(Part.REVERSE))
        .containsExactly(one.npd().msc(Part.FORWARD), within(1e-12));
    assertThat(other.granger().orElseThrow().reverse())
        .containsExactly(one.granger().orElseThrow().forward(), within(1e-9));
  }

  @Property(seed = "1", tries = 8)
  void thePartsSumToTheMsc(@ForAll long seed, @ForAll @IntRange(min = 100, max = 140) int samples) {
    Directionality found = new LeadExperiment(20, samples, 3, 1, 1).analyse(seed);
    double[] sum = new double[samples / 2 + 1];
    for (Part part : Part.values()) {
      double[] share = found.npd().msc(part);
      Arrays.setAll(sum, k -> sum[k] + share[k]);
    }
    assertThat(sum).containsExactly(found.spectrum().msc(), within(1e-12));
  }

  @Property(seed = "1", tries = 8)
  void scaleAndPolarityChangeNothing(
      @ForAll long seed, @ForAll @IntRange(min = -12, max = 12) int exponent) {
    SignalPair pair = new LeadExperiment(100, 125, 4, 1, 0.5).simulate(seed);
    Directionality one = Directionality.of(pair.eeg(), pair.emg(), SEARCH);
    Directionality other =
        Directionality.of(times(pair.eeg(), -Math.pow(10, exponent)), pair.emg(), SEARCH);
    assertThat(other.t()).isCloseTo(one.t(), within(1e-8));
    assertThat(other.psiZ()).isCloseTo(one.psiZ(), within(1e-8));
    assertThat(other.npd().msc(Part.FORWARD))
        .containsExactly(one.npd().msc(Part.FORWARD), within(1e-10));
    assertThat(other.granger().orElseThrow().forward())
        .containsExactly(one.granger().orElseThrow().forward(), within(1e-9));
  }

  @Test
  void noiseFoolsGrangerCausalityButNotTheTest() {
    Directionality found = new LeadExperiment(200, 250, 1, 2, 0.2).analyse(1);
    GrangerCausality granger = found.granger().orElseThrow();
    assertThat(StatUtils.mean(granger.reverse(), 14, 23))
        .isGreaterThan(StatUtils.mean(granger.forward(), 14, 23));
    assertThat(found.t()).isGreaterThan(3);
  }

  @Test
  void aConstantPhaseIsNoDirection() {
    long found =
        IntStream.rangeClosed(1, 20)
            .filter(
                seed -> {
                  Trials pair = FlatCoherence.of(0.3).withPhaseRad(1).generate(30, 1, 128, seed);
                  return Directionality.of(pair.pick("eeg"), pair.pick("emg"), SEARCH).p() <= 0.05;
                })
            .count();
    assertThat(found).isLessThanOrEqualTo(4);
  }

  @Test
  void segmentsWithoutATaperStillFactorise() {
    SignalPair pair = new LeadExperiment(40, 250, 4, 0.3, 0.3).simulate(1);
    GrangerCausality granger =
        GrangerCausality.of(
                Welch.withDefaults()
                    .withWindow(Window.rectangular())
                    .estimate(pair.eeg(), pair.emg()),
                GrangerCausality.Start.SYMMETRIC)
            .orElseThrow();
    assertThat(granger.forward()[20]).isGreaterThan(5 * granger.reverse()[20]);
  }

  @Test
  void whatCannotBeAnalysedNamesItsRemedy() {
    SignalPair pair = new LeadExperiment(10, 250, 0, 1, 1).simulate(1);
    Directionality copy = Directionality.of(pair.eeg(), times(pair.eeg(), 3), SEARCH);
    assertThat(copy.granger()).isEmpty();
    assertThat(copy.warnings()).singleElement().asString().contains("does not converge");
    assertThat(copy.p()).isEqualTo(1);
    assertThatThrownBy(
            () -> Directionality.of(pair.eeg(), pair.emg(), SEARCH.withBand(new Range(20, 22))))
        .hasMessageContaining("Widen the band");
    assertThatThrownBy(
            () ->
                Directionality.of(pair.eeg().pickTrials(0, 1), pair.emg().pickTrials(0, 1), SEARCH))
        .hasMessageContaining("Shorten the segment");
  }

  private static Trials times(Trials channel, double factor) {
    return channel.map(row -> Arrays.stream(row).map(value -> factor * value).toArray());
  }
}
