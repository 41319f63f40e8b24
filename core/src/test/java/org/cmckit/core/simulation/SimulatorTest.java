package org.cmckit.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Threads;
import org.cmckit.core.Trials;
import org.cmckit.core.simulation.Simulator.Coupling;
import org.cmckit.core.spectral.CoherenceMap;
import org.cmckit.core.spectral.Stft;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulatorTest {
  @Property(seed = "1", tries = 5)
  void estimatedMscApproachesEquation4(
      @ForAll long seed, @ForAll @IntRange(min = -15, max = 0) int snrDb) {
    int trials = 1000;
    Simulator simulator =
        Simulator.withDefaults().withTrials(trials).withDurationS(1).withSnrDb(snrDb);
    SignalPair pair = simulator.simulate(seed);
    CoherenceMap map =
        Stft.withDefaults().withWindowS(1).coherence(pair.eeg(), pair.emg(), new Range(18, 32));

    for (int f = 0; f < map.frequenciesHz().length; f++) {
      double truth = simulator.trueMsc(map.frequenciesHz()[f]);
      double deviation = (1 - truth) * Math.sqrt(2 * truth / trials);
      assertThat(map.msc(0, f)).isCloseTo(truth, within(4 * deviation));
    }
  }

  @Test
  void trueMscMatchesEquation4WorkedFromTheStatedSpectra() {
    double eegNoise = (1 / 25.0) / (1 + Math.log(100 / 4.0));
    double emgTotal = IntStream.range(500, 50000).mapToDouble(i -> emgShape(i / 100.0)).sum() / 100;
    double drive = 0.1 / 22;
    Simulator onePath = Simulator.withDefaults().withDurationS(30).withDelaysS(0.02);
    assertThat(onePath.trueMsc(25))
        .isCloseTo(
            drive * drive / ((drive + eegNoise) * (drive + emgShape(25) / emgTotal)),
            withinPercentage(0.5));
    assertThat(onePath.trueMsc(50)).isZero();
    assertThat(onePath.withCoupling(Coupling.UNCOUPLED).trueMsc(25)).isZero();
  }

  @ParameterizedTest
  @EnumSource(Coupling.class)
  void theSnrIsTheDrivesPowerOverTheNoisesInEachChannel(Coupling coupling) {
    SignalPair pair =
        Simulator.withDefaults().withCoupling(coupling).withTrials(2000).withSnrDb(0).simulate(1);
    assertThat(meanSquare(pair.eeg())).isCloseTo(2, withinPercentage(5));
    assertThat(meanSquare(pair.emg())).isCloseTo(2, withinPercentage(5));
  }

  @Test
  void theEmgIsTheDriveDelayedAndOnlyWhileItIsActive() {
    SignalPair pair =
        Simulator.withDefaults()
            .withTrials(1)
            .withSnrDb(120)
            .withDelaysS(19 / 1024.0)
            .withActiveS(new Range(0.125, 0.25))
            .simulate(1);
    double[] eeg = pair.eeg().samples(0, 0);
    assertThat(Arrays.copyOfRange(pair.emg().samples(0, 0), 19, 512))
        .containsExactly(Arrays.copyOf(eeg, 512 - 19), within(10.0));
    assertThat(meanSquare(pair.eeg().slice(0, 127))).isLessThan(10);
    assertThat(meanSquare(pair.eeg().slice(128, 256))).isGreaterThan(1e10);
  }

  @Test
  void theThreadCountChangesNothing() {
    Simulator simulator = Simulator.withDefaults().withTrials(9).withCoupling(Coupling.BURSTS);
    assertThat(Threads.limit(1, () -> simulator.simulate(3)).emg().toArray(0))
        .isDeepEqualTo(Threads.limit(4, () -> simulator.simulate(3)).emg().toArray(0));
  }

  private static double emgShape(double f) {
    return Math.pow(f / (1 + Math.pow(f / 80, 2)), 2);
  }

  private static double meanSquare(Trials trials) {
    return Arrays.stream(trials.toArray(0))
        .flatMapToDouble(Arrays::stream)
        .map(v -> v * v)
        .average()
        .orElseThrow();
  }
}
