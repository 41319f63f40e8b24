package org.cmckit.enhancement;

import org.cmckit.core.Trials;
import org.cmckit.core.internal.Checks;
import org.cmckit.core.internal.FrameTransform;
import org.cmckit.core.internal.Text;
import org.cmckit.core.internal.matrix.Matrices;
import org.cmckit.core.spectral.Window;
import org.ejml.data.DMatrixRMaj;

/**
 * The point at which coherence is read: one frequency of one periodic Hann window in each channel,
 * with the frame's mean removed.
 *
 * @param timeS the centre of the EEG's window
 * @param lagS how much later the EMG's window lies
 */
public record Probe(double timeS, double frequencyHz, double windowS, double lagS) {
  /** Checks the values. */
  public Probe {
    Checks.finite("The probe's time", timeS);
    Checks.finite("The probe's frequency", frequencyHz);
    Checks.positive("The probe's window", windowS);
    Checks.finite("The probe's lag", lagS);
  }

  /** MSC across trials at this point; NaN if either channel has no power there. */
  public double msc(Trials eeg, Trials emg) {
    return read(eeg, emg).msc();
  }

  /** The window's length in samples. */
  public int windowSamples(Trials trials) {
    return (int) Math.round(windowS * trials.samplingRateHz());
  }

  /** The first sample of the EEG's window. */
  public int eegStart(Trials trials) {
    return start(trials, timeS);
  }

  /** The first sample of the EMG's window. */
  public int emgStart(Trials trials) {
    return start(trials, timeS + lagS);
  }

  TrialValues read(Trials eeg, Trials emg) {
    Checks.sameShape(eeg, emg);
    DMatrixRMaj basis = basis(eeg);
    return new TrialValues(
        Matrices.times(FrameTransform.frames(eeg, eegStart(eeg), basis.numRows), basis).data,
        Matrices.times(FrameTransform.frames(emg, emgStart(emg), basis.numRows), basis).data);
  }

  /** The windowed sinusoid's real and imaginary parts, in two columns. */
  DMatrixRMaj basis(Trials trials) {
    return FrameTransform.basis(
        Window.hann().weights(windowSamples(trials)),
        new double[] {frequencyHz / trials.samplingRateHz()});
  }

  private int start(Trials trials, double centreS) {
    int length = windowSamples(trials);
    long start =
        Math.round((centreS - trials.startTimeS()) * trials.samplingRateHz() - length / 2.0);
    if (start < 0 || start + length > trials.sampleCount()) {
      throw Checks.invalid(
          "The window of %s s around %s s lies outside the trials, which run from %s to %s s. Cut"
              + " them like those that the enhancer was fitted on.",
          Text.number(windowS),
          Text.number(centreS),
          Text.number(trials.startTimeS()),
          Text.number(trials.timeS(trials.sampleCount())));
    }
    return (int) start;
  }
}
