package org.cmckit.app.preprocess;

import java.util.List;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.core.Evoked;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.filter.Rectification;

/** The optional steps before any analysis. All are off unless asked for. */
public final class Preprocessing {
  public static final Option<Boolean> RECTIFY =
      Option.flag("rectify", "Rectify the EMG, after its filters and removing its mean.");
  public static final Option<Boolean> RECTIFY_BOTH =
      Option.flag("rectify-both", "Rectify the --eeg channel too, for EMG-EMG coherence.");
  public static final Option<Boolean> REMOVE_EVOKED =
      Option.flag("remove-evoked", "Subtract the mean over trials from each channel.");
  public static final List<Option<?>> OPTIONS =
      SharedOptions.join(List.of(Filters.OPTIONS, List.of(RECTIFY, RECTIFY_BOTH, REMOVE_EVOKED)));

  private Preprocessing() {}

  /** The steps for an unbroken stretch of EEG, at its own rate and before it is cut. */
  public static Trials eegBeforeCutting(Trials signal, Settings settings) {
    Trials eeg = Filters.apply(Filters.of(settings).eeg(), signal);
    return settings.get(RECTIFY_BOTH) ? Rectification.apply(eeg) : eeg;
  }

  /** The same for the EMG, which must be rectified before it is resampled. */
  public static Trials emgBeforeCutting(Trials signal, Settings settings) {
    Trials emg = Filters.apply(Filters.of(settings).emg(), signal);
    return rectifiesEmg(settings) ? Rectification.apply(emg) : emg;
  }

  /** Whether the EMG is rectified, alone or with the other channel. */
  public static boolean rectifiesEmg(Settings settings) {
    return settings.get(RECTIFY) || settings.get(RECTIFY_BOTH);
  }

  /** The steps for the trials that are kept. */
  public static SignalPair afterCutting(SignalPair trials, Settings settings) {
    return settings.get(REMOVE_EVOKED)
        ? new SignalPair(Evoked.remove(trials.eeg()), Evoked.remove(trials.emg()))
        : trials;
  }
}
