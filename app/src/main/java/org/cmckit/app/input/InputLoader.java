package org.cmckit.app.input;

import com.google.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.cmckit.analysis.preparation.Preparation;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.app.preprocess.PreprocessingOptions;
import org.cmckit.app.settings.Settings;
import org.cmckit.core.ClockFit;
import org.cmckit.core.Mark;
import org.cmckit.core.Recording;
import org.cmckit.core.internal.Parallel;
import org.cmckit.formats.SourceSpace;

/** Turns {@link InputOptions} into a {@link Preparation}, and runs it. */
public final class InputLoader {
  /** Signals that are ready for an analysis, with their account. */
  public record Loaded(PreparedTrials trials, Input input) {}

  private final FileOpener opener;
  private final FileHashes hashes;

  @Inject
  InputLoader(FileOpener opener, FileHashes hashes) {
    this.opener = opener;
    this.hashes = hashes;
  }

  /** Refuses options that are wrong whatever the recording holds. */
  public void check(Settings settings) {
    opener.check(settings);
    TrialOptions.check(settings);
    CleaningOptions.kinds(settings);
    PreprocessingOptions.steps(settings);
  }

  /** The hash that {@link #load} would give, without reading the signals. */
  public String sha256(Settings settings) {
    List<Path> tables = opener.channelTables(settings);
    return hashes.sha256(
        opener.files(settings).stream().filter(file -> !tables.contains(file)).toList());
  }

  /** The hash of the tables that describe the channels. Stored results' hashes leave them out. */
  public String channelTablesSha256(Settings settings) {
    return hashes.sha256(opener.channelTables(settings));
  }

  /** Loads the recording that the settings name. */
  public Loaded load(Settings settings) {
    return load(settings, List.of());
  }

  /** The same with further marks, which are in no table that the settings name. */
  public Loaded load(Settings settings, List<Mark> more) {
    AtomicReference<List<ClockFit>> clocks = new AtomicReference<>(List.of());

    Preparation opening =
        Preparation.of(
            () -> {
              FileOpener.Opened opened = opener.open(settings);
              clocks.set(opened.clocks());
              return settings.get(InputOptions.HELMET) == InputOptions.Helmet.USE
                  ? opened.recording()
                  : opened.recording().describe(channel -> channel.withSensor(Optional.empty()));
            });
    Preparation withHead =
        settings
            .find(InputOptions.LEAD_FIELD)
            .map(SourceSpace::readLeadField)
            .map(opening::withLeadField)
            .orElse(opening);
    Parallel.Both<PreparedTrials, String> read =
        Parallel.both(
            () ->
                configured(withHead, settings, more)
                    .prepare()
                    .withScreening(ScreeningOptions.screening(settings)),
            () -> sha256(settings));
    RunFiles files = RunFiles.of(settings);
    Input input =
        new Input(
            read.first().provenance(),
            files.runs().get(0),
            read.second(),
            new Assembly(files.runs(), files.emg(), Objects.requireNonNull(clocks.get())),
            Glimpse.of(read.first()));
    return new Loaded(read.first(), input);
  }

  /** Every file that the recording is read from. Only headers are opened to tell. */
  public List<Path> files(Settings settings) {
    return Stream.concat(opener.files(settings).stream(), opener.channelTables(settings).stream())
        .toList();
  }

  /** How the names of the files that it can read end, in lower case. */
  public List<String> extensions() {
    return opener.extensions();
  }

  /** Reads the recording's header and events. */
  public Recording open(Settings settings) {
    return opener.open(settings).recording();
  }

  /** Refuses a channel that the settings name and this recording lacks. */
  public static void checkChannels(Recording recording, Settings settings) {
    configured(Preparation.of(recording), settings, List.of()).checkChannels();
  }

  private static Preparation configured(Preparation given, Settings settings, List<Mark> more) {
    Preparation opening = settings.get(InputOptions.MIRROR) ? given.withMirror() : given;
    // Of the commands, only the spectrum has a matrix of pairs.
    boolean musclePairs =
        settings.knows(InputOptions.PARTIAL.key())
            && !settings.isGiven(InputOptions.EEG)
            && settings.isGiven(InputOptions.EMG);
    Preparation cleaned =
        CleaningOptions.addTo(
                settings
                    .find(InputOptions.CONTRACTIONS)
                    .map(opening::withContractions)
                    .orElse(opening),
                settings,
                more)
            .withUneven(settings.get(InputOptions.UNEVEN));
    return (musclePairs
            ? cleaned.withMusclePairs()
            : cleaned.withEeg(settings.get(InputOptions.EEG).toArray(String[]::new)))
        .withEmg(settings.get(InputOptions.EMG))
        .withPredictors(predictors(settings))
        .withMontage(MontageOptions.montage(settings))
        .withCutting(TrialOptions.cutting(settings))
        .withRejection(TrialOptions.rejection(settings))
        .withPreprocessing(PreprocessingOptions.steps(settings));
  }

  private static String[] predictors(Settings settings) {
    return settings.knows(InputOptions.PARTIAL.key())
        ? settings.find(InputOptions.PARTIAL).orElse(List.of()).toArray(String[]::new)
        : new String[0];
  }
}
