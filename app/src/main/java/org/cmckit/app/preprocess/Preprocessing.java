package org.cmckit.app.preprocess;

import java.util.Arrays;
import java.util.List;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.Settings;
import org.cmckit.core.Evoked;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;

/** The optional steps before any analysis. All are off unless asked for. */
public final class Preprocessing {
  public static final Option<Boolean> RECTIFY =
      Option.flag("rectify", "Rectify the EMG, after removing its mean.");
  public static final Option<Boolean> REMOVE_EVOKED =
      Option.flag("remove-evoked", "Subtract the mean over trials from each channel.");
  public static final List<Option<?>> OPTIONS = List.of(RECTIFY, REMOVE_EVOKED);

  private Preprocessing() {}

  /** The steps for unbroken stretches of signal, before they are cut into trials. */
  public static SignalPair beforeCutting(SignalPair signals, Settings settings) {
    Trials emg = settings.get(RECTIFY) ? signals.emg().map(Preprocessing::rectify) : signals.emg();
    return new SignalPair(signals.eeg(), emg);
  }

  /** The steps for the trials that are kept. */
  public static SignalPair afterCutting(SignalPair trials, Settings settings) {
    return settings.get(REMOVE_EVOKED)
        ? new SignalPair(Evoked.remove(trials.eeg()), Evoked.remove(trials.emg()))
        : trials;
  }

  private static double[] rectify(double[] signal) {
    double mean = Arrays.stream(signal).average().orElseThrow();
    return Arrays.stream(signal).map(value -> Math.abs(value - mean)).toArray();
  }
}
