package org.cmckit.app.input;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import com.google.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cmckit.app.preprocess.Preprocessing;
import org.cmckit.app.settings.Settings;
import org.cmckit.core.Recording;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Checks;
import org.cmckit.formats.ReadOptions;
import org.cmckit.formats.Recordings;

/** Reads, checks and preprocesses the signals that {@link InputOptions} name. */
public final class InputLoader {
  @Inject
  InputLoader() {}

  /** Loads the recording that the settings name. */
  public Input load(Settings settings) {
    Path file = settings.get(InputOptions.FILE);
    List<String> names = new ArrayList<>(settings.get(InputOptions.EEG));
    names.add(settings.get(InputOptions.EMG));
    ReadOptions options = ReadOptions.withDefaults();
    options = settings.find(InputOptions.FS).map(options::withSamplingRateHz).orElse(options);
    options = settings.find(InputOptions.TRIALS_IN).map(options::withTrialsIn).orElse(options);
    Recording recording = Recordings.read(file, options).select(names.toArray(String[]::new));
    Trials all = recording.pick(names.toArray(String[]::new));
    Checks.usable(all);
    int last = names.size() - 1;
    SignalPair signals =
        new SignalPair(
            all.pickChannels(IntStream.range(0, last).toArray()), all.pickChannels(last));
    signals = Preprocessing.afterCutting(Preprocessing.beforeCutting(signals, settings), settings);
    return new Input(signals.eeg(), signals.emg(), file, sha256(file), recording.warnings());
  }

  private static String sha256(Path file) {
    try {
      return MoreFiles.asByteSource(file).hash(Hashing.sha256()).toString();
    } catch (IOException e) {
      throw Checks.invalid("Cannot read '%s': %s.", file, e.getMessage());
    }
  }
}
