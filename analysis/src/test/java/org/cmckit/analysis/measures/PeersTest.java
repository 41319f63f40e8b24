package org.cmckit.analysis.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cmckit.core.Event;
import org.cmckit.core.Range;
import org.cmckit.core.Recording;
import org.cmckit.core.Trials;
import org.cmckit.core.spectral.CoherenceMap;
import org.cmckit.core.spectral.CoherenceSpectrum;
import org.cmckit.core.spectral.CumulantDensity;
import org.cmckit.core.spectral.Detrend;
import org.cmckit.core.spectral.Msc;
import org.cmckit.core.spectral.OverTime;
import org.cmckit.core.spectral.PhaseMeasure;
import org.cmckit.core.spectral.PhaseSpectra;
import org.cmckit.core.spectral.Surrogates;
import org.cmckit.core.spectral.Welch;
import org.cmckit.core.spectral.Window;
import org.cmckit.formats.Recordings;
import org.cmckit.testing.PeerTable;
import org.cmckit.testing.ProjectFiles;
import org.cmckit.timedelay.DelaySearch;
import org.cmckit.timedelay.DirectedCoherence;
import org.cmckit.timedelay.DirectedCoherence.Part;
import org.cmckit.timedelay.Directionality;
import org.cmckit.timedelay.GrangerCausality;
import org.junit.jupiter.api.Test;

/** Each conversion here is a row of the manual's table of conventions. */
class PeersTest {
  private static final Welch WHOLE = Welch.withDefaults().withSegmentS(2);
  private static final Welch FIELDTRIP = WHOLE.withSmoothingHz(2);
  private static final Welch MNE = WHOLE.withWindow(Window.hann().symmetric());
  private static final Welch NEUROSPEC = WHOLE.withWindow(Window.rectangular());
  private static final Surrogates FEW = new Surrogates(19, 1);
  private static final int FIVE_HERTZ = 10;

  /** NeuroSpec's limits are 1.96 standard deviations, which is not quite 5%. */
  private static final double ALPHA_OF_1_96 = 0.04999579029644087;

  private final Recording network =
      Recordings.read(ProjectFiles.shared("reference/peers/network.mat"));
  private final Trials all = network.readStretches().get(0);

  @Test
  void multitaperAndPartialCoherenceAreFieldTrips() {
    PeerTable peer = PeerTable.named("fieldtrip_coh");
    for (String pair : List.of("01", "12", "03")) {
      matches(spectrum(FIELDTRIP, pair).msc(), 0, squared(peer.column("coh_" + pair)));
    }
    matches(
        spectrum(FIELDTRIP.withPredictors(all.pickChannels(0)), "12").msc(),
        0,
        squared(peer.column("pcoh_12_given_0")));
    matches(
        spectrum(FIELDTRIP.withPredictors(all.pickChannels(2, 3)), "01").msc(),
        0,
        squared(peer.column("pcoh_01_given_23")));
    matches(spectrum(FIELDTRIP, "01").eegPower(), 0, map(peer.column("pow_0"), p -> p / 0.5));
    matches(
        FIELDTRIP
            .withPredictors(all.pickChannels(0))
            .estimatePairs(all.pickChannels(3, 1), all.pickChannels(2))
            .get(1)
            .msc(),
        0,
        squared(peer.column("pcoh_12_given_0")));
    List<CoherenceSpectrum> pairs =
        FIELDTRIP.estimatePairs(all.pickChannels(0, 1), all.pickChannels(2, 3));
    matches(pairs.get(1).msc(), 0, squared(peer.column("coh_03")));
    matches(pairs.get(2).msc(), 0, squared(peer.column("coh_12")));
  }

  @Test
  void phaseMeasuresAreMnesAndFieldTrips() {
    PeerTable mne = PeerTable.named("mne_fourier");
    for (String pair : List.of("01", "12", "03")) {
      PhaseSpectra ours = PhaseSpectra.of(side(pair, 0), side(pair, 1), MNE, 0.05, FEW);
      matches(spectrum(MNE, pair).msc(), FIVE_HERTZ, squared(mne.column("coh_" + pair)));
      matches(
          ours.values(PhaseMeasure.IMAGINARY_COHERENCE),
          FIVE_HERTZ,
          map(mne.column("imcoh_" + pair), v -> -v));
      matches(ours.values(PhaseMeasure.PLV), FIVE_HERTZ, mne.column("plv_" + pair));
      matches(ours.values(PhaseMeasure.PPC), FIVE_HERTZ, mne.column("ppc_" + pair));
      matches(ours.values(PhaseMeasure.WPLI), FIVE_HERTZ, mne.column("wpli2_debiased_" + pair));
    }
    PeerTable fieldTrip = PeerTable.named("fieldtrip_phase");
    PhaseSpectra ours = PhaseSpectra.of(side("01", 0), side("01", 1), FIELDTRIP, 0.05, FEW);
    matches(ours.values(PhaseMeasure.PLV), FIVE_HERTZ, fieldTrip.column("plv_01"));
    matches(ours.values(PhaseMeasure.PPC), FIVE_HERTZ, fieldTrip.column("ppc_01"));
    matches(ours.values(PhaseMeasure.WPLI), FIVE_HERTZ, fieldTrip.column("wpli_debiased_01"));
  }

  @Test
  void mnesOwnTapersChangeLittle() {
    double[] size = map(spectrum(FIELDTRIP, "01").msc(), Math::sqrt);
    matches(size, FIVE_HERTZ, PeerTable.named("mne_multitaper").column("coh_01"), 0.003);
  }

  @Test
  void spectraAndCumulantsAreNeuroSpecs() {
    matchesNeuroSpec(side("01", 0), side("01", 1), "sp2a2_m1");
  }

  @Test
  void spikeTrainsAreNeuroSpecs() {
    PeerTable table = PeerTable.named("spikes");
    double[] units = table.column("channel");
    double[] samples = table.column("sample");
    String cortex = network.channelNames().get(0);
    Recording withTrains =
        network
            .withEvents(
                IntStream.range(0, units.length)
                    .mapToObj(i -> new Event(samples[i] / 256, 0, "MU" + (int) units[i]))
                    .toList())
            .withSpikeTrain("first", List.of("MU1"), cortex)
            .withSpikeTrain("second", List.of("MU2"), cortex);
    matchesNeuroSpec(withTrains.pick(cortex), withTrains.pick("first"), "cortex_spikes");
    matchesNeuroSpec(withTrains.pick("first"), withTrains.pick("second"), "spikes_spikes");
  }

  @Test
  void directedCoherenceIsNeuroSpecs() {
    matchesNeuroSpecsParts(spectrum(NEUROSPEC, "01"), "R2");
    matchesNeuroSpecsParts(spectrum(FIELDTRIP, "01"), "R2_mt");
    matchesNeuroSpecsParts(
        spectrum(NEUROSPEC.withPredictors(all.pickChannels(0)), "12"), "R2_partial");
  }

  @Test
  void grangerCausalityIsTheConvergedOneAndNearFieldTrips() {
    PeerTable converged = PeerTable.named("numpy_granger_converged");
    for (String pair : List.of("01", "02", "12", "03")) {
      CoherenceSpectrum spectrum = spectrum(FIELDTRIP, pair);
      GrangerCausality alike =
          GrangerCausality.of(spectrum, GrangerCausality.Start.TRIANGULAR).orElseThrow();
      GrangerCausality usual =
          GrangerCausality.of(spectrum, GrangerCausality.Start.SYMMETRIC).orElseThrow();
      String forward = "gc_" + pair.charAt(0) + "to" + pair.charAt(1);
      String reverse = "gc_" + pair.charAt(1) + "to" + pair.charAt(0);
      matches(alike.forward(), 0, converged.column(forward));
      matches(alike.reverse(), 0, converged.column(reverse));
      matches(usual.forward(), 0, alike.forward(), 1e-4);
      matches(usual.reverse(), 0, alike.reverse(), 1e-4);
      matches(alike.forward(), 0, PeerTable.named("fieldtrip_granger").column(forward), 0.002);
    }
  }

  @Test
  void thePhaseSlopeIndexIsMnesAndFieldTrips() {
    PeerTable mne = PeerTable.named("mne_psi");
    for (String pair : List.of("01", "12", "03")) {
      double[] ours = {psi(MNE, pair, new Range(14, 30)), psi(MNE, pair, new Range(10, 36))};
      matches(ours, 0, mne.column("fourier_" + pair));
    }
    // At 20 Hz with a bandwidth of 4 Hz, FieldTrip's products start at 16 Hz and end at 24.5 Hz.
    assertThat(psi(FIELDTRIP, "01", new Range(15.5, 25)))
        .isCloseTo(PeerTable.named("fieldtrip_phase").column("psi_01")[30], within(1e-8));
  }

  @Test
  void waveletCoherenceIsMnes() {
    PeerTable peer = PeerTable.named("mne_morlet");
    CoherenceMap map =
        OverTime.withDefaults()
            .withFrequencies(new Range(12, 30))
            .withWaveletCycles(7)
            .withHopS(1.0 / 256)
            .map(side("01", 0), side("01", 1), WHOLE.withDetrend(Detrend.NONE), FEW)
            .map();
    double[] hertz = peer.column("freq");
    double[] samples = peer.column("sample");
    matches(
        IntStream.range(0, hertz.length)
            .mapToDouble(i -> map.msc((int) samples[i], (int) hertz[i] - 12))
            .toArray(),
        0,
        squared(peer.column("coh_01")));
  }

  private static void matchesNeuroSpec(Trials x, Trials y, String run) {
    CoherenceSpectrum ours = NEUROSPEC.estimate(x, y);
    PeerTable peer = PeerTable.named("neurospec_" + run + "_freq");
    PeerTable scalars = PeerTable.named("neurospec_scalars");
    matches(ours.msc(), 1, peer.column("msc"));
    matches(ours.phaseRad(), 1, Arrays.copyOf(peer.column("phase"), 255));
    matches(
        map(ours.emgPower(), p -> Math.log10(p * 256 / (4 * Math.PI))),
        1,
        Arrays.copyOf(peer.column("log10_f22"), 255));
    assertThat(Msc.limit(ours.segmentation().effectiveSegments(), 0.05))
        .isCloseTo(scalars.value(run, "ch_c95"), within(1e-8));
    CumulantDensity cumulant = CumulantDensity.of(x, y, NEUROSPEC, ALPHA_OF_1_96);
    PeerTable lags = PeerTable.named("neurospec_" + run + "_lag");
    matches(map(cumulant.lagS(), s -> 1000 * s), 0, lags.column("lag_ms"));
    matches(cumulant.values(), 0, lags.column("cumulant"));
    matches(
        cumulant.limit(), 0, map(lags.column("cumulant"), unused -> scalars.value(run, "q_c95")));
  }

  private static void matchesNeuroSpecsParts(CoherenceSpectrum spectrum, String run) {
    DirectedCoherence ours = DirectedCoherence.of(spectrum);
    PeerTable peer = PeerTable.named("neurospec_" + run + "_freq");
    matches(ours.msc(Part.FORWARD), 1, peer.column("forward"));
    matches(ours.msc(Part.REVERSE), 1, peer.column("reverse"));
    matches(ours.msc(Part.ZERO_LAG), 1, peer.column("zero"));
    PeerTable scalars = PeerTable.named("neurospec_scalars");
    assertThat(ours.total(Part.FORWARD)).isCloseTo(scalars.value(run, "R2_p"), within(1e-8));
    assertThat(ours.total(Part.REVERSE)).isCloseTo(scalars.value(run, "R2_n"), within(1e-8));
  }

  private double psi(Welch welch, String pair, Range band) {
    return Directionality.of(
            side(pair, 0),
            side(pair, 1),
            DelaySearch.withDefaults().withWelch(welch).withBand(band))
        .psi();
  }

  private CoherenceSpectrum spectrum(Welch welch, String pair) {
    return welch.estimate(side(pair, 0), side(pair, 1));
  }

  private Trials side(String pair, int side) {
    return all.pickChannels(pair.charAt(side) - '0');
  }

  private static void matches(double[] ours, int first, double[] peer) {
    matches(ours, first, peer, 1e-8);
  }

  private static void matches(double[] ours, int first, double[] peer, double tolerance) {
    double worst =
        IntStream.range(0, peer.length)
            .mapToDouble(i -> Math.abs(ours[first + i] - peer[i]))
            .max()
            .orElseThrow();
    assertThat(worst).isBetween(0.0, tolerance);
  }

  private static double[] squared(double[] values) {
    return map(values, v -> v * v);
  }

  private static double[] map(double[] values, DoubleUnaryOperator function) {
    return Arrays.stream(values).map(function).toArray();
  }
}
