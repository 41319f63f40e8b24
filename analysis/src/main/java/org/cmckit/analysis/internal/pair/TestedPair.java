package org.cmckit.analysis.internal.pair;

import java.util.Optional;
import java.util.stream.IntStream;
import org.cmckit.analysis.detect.DetectAnalysis;
import org.cmckit.analysis.detect.DetectResult;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.analysis.spatial.VirtualChannel;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.checks.Checks;
import org.cmckit.enhancement.Detector;

/**
 * The pair that the detection test picks from many channels, or else their mix, with that test.
 *
 * @param signals the pair over all its times
 */
public record TestedPair(
    DetectResult detection, Optional<VirtualChannel> virtual, SignalPair signals) {
  /** Runs the test. */
  public static TestedPair of(PreparedTrials trials, Detector detector, boolean mixes) {
    if (mixes) {
      VirtualChannel mix = VirtualChannel.of(trials, detector);
      return new TestedPair(
          mix.detection(),
          Optional.of(mix),
          new SignalPair(mix.trials().eeg(), mix.trials().emg()));
    }
    DetectResult found =
        DetectAnalysis.withDefaults()
            .withDetector(detector)
            .withCombination(DetectAnalysis.Combination.OFF)
            .run(trials);
    return new TestedPair(
        found,
        Optional.empty(),
        new SignalPair(
            trials.eeg().pick(found.eegChannel()), trials.emg().pick(found.emgChannel())));
  }

  /** One side's samples within the times that the test searched. */
  public static Trials searched(Trials side, Detector detector) {
    if (detector.searchS().isEmpty()) {
      return side;
    }
    Range timeS = detector.searchS().get();
    var inside =
        IntStream.range(0, side.sampleCount())
            .filter(i -> timeS.contains(side.timeS(i + 0.5)))
            .summaryStatistics();
    if (inside.getCount() == 0) {
      throw Checks.invalid("The search range %s s holds no sample. Widen it.", timeS);
    }
    return side.slice(inside.getMin(), inside.getMax() + 1);
  }
}
