package org.cmckit.analysis.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cmckit.core.Trials;
import org.cmckit.core.spectral.CoherenceSpectrum;
import org.cmckit.core.spectral.Welch;
import org.cmckit.core.spectral.Window;
import org.cmckit.formats.Recordings;
import org.cmckit.testing.PeerTable;
import org.cmckit.testing.ProjectFiles;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PooledPeerTest {
  private static final int[] EDGES = {0, 10, 30, 60};

  private final Trials all =
      Recordings.read(ProjectFiles.shared("reference/peers/network.mat")).readStretches().get(0);

  @ParameterizedTest
  @CsvSource({"pooled_equal, 0", "pooled_unequal, 1"})
  void pooledValuesAreNeuroSpecs(String run, int channelStep) {
    PooledCoherence ours =
        GroupDesigns.ANALYSIS.pool(Cohorts.of("s", 3, s -> subject(s, 1 + s * channelStep)));
    PeerTable peer = PeerTable.named("neurospec_" + run);
    matches(ours.frequencyHz(), peer.column("freq"));
    matches(ours.inPhaseMsc(), peer.column("msc_pooled_coherency"));
    matches(ours.shareAboveLimit(), peer.column("share_significant"));
    matches(ours.testEquality().chiSquared(), peer.column("chi2"));
    assertThat(ours.inPhaseLimit())
        .isCloseTo(PeerTable.named("neurospec_scalars").value(run, "ch_c95"), within(1e-8));
  }

  private SubjectSpectrum subject(int number, int channel) {
    Trials own = all.pickTrials(IntStream.range(EDGES[number], EDGES[number + 1]).toArray());
    CoherenceSpectrum spectrum =
        Welch.withDefaults()
            .withSegmentS(2)
            .withWindow(Window.rectangular())
            .estimate(own.pickChannels(0), own.pickChannels(channel));
    return SubjectSpectrum.of(2, spectrum.msc(), spectrum.phaseRad(), own.trialCount());
  }

  /** All of 0.5 to 127.5 Hz; NeuroSpec goes on to Nyquist. */
  private static void matches(double[] ours, double[] peer) {
    assertThat(ours).containsExactly(Arrays.copyOf(peer, 255), within(1e-8));
  }
}
