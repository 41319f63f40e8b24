package org.cmckit.app.input;

import java.nio.file.Path;
import java.util.List;
import org.cmckit.app.preprocess.Preprocessing;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.formats.ReadOptions.TrialsIn;

/** The options that say which signals to analyse. */
public final class InputOptions {
  public static final Option<Path> FILE =
      Option.of("file", "FILE", ValueTypes.PATH, "The recording to read.").positional();
  public static final Option<List<String>> EEG =
      Option.of(
          "eeg", "CH", ValueTypes.listOf(ValueTypes.TEXT), "The brain's channel or variable.");
  public static final Option<String> EMG =
      Option.of("emg", "CH", ValueTypes.TEXT, "The muscle's channel or variable.");
  public static final Option<Double> FS =
      Option.of("fs", "HZ", ValueTypes.NUMBER, "The sampling rate, if the file lacks it.");
  public static final Option<TrialsIn> TRIALS_IN =
      Option.of(
          "trials-in",
          "rows|columns",
          ValueTypes.oneOf(TrialsIn.class),
          "Where the trials of a matrix lie.");

  /** All that an analysis takes, preprocessing included. */
  public static final List<Option<?>> ANALYSIS =
      SharedOptions.join(List.of(List.of(FILE, EEG, EMG, FS, TRIALS_IN), Preprocessing.OPTIONS));

  private InputOptions() {}
}
