package org.cmckit.app.check;

import com.google.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cmckit.analysis.check.CheckResult;
import org.cmckit.analysis.check.RecordingCheck;
import org.cmckit.analysis.internal.quality.ChannelPatterns;
import org.cmckit.app.command.Command;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.input.CleaningOptions;
import org.cmckit.app.input.FileOpener;
import org.cmckit.app.input.InputLoader;
import org.cmckit.app.input.InputOptions;
import org.cmckit.app.input.TrialOptions;
import org.cmckit.app.report.Part;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.core.Channel;
import org.cmckit.core.Mark;
import org.cmckit.core.Progress;
import org.cmckit.core.Recording;

/** {@code cmc check}: what is wrong with a recording, before any analysis. */
public final class CheckCommand implements Command {
  private static final Option<List<String>> EEG =
      Option.of(
          "eeg",
          "CH",
          InputOptions.EEG.type(),
          "Channels of the brain, if the file does not show which they are.");
  private static final Option<List<String>> EMG =
      Option.of("emg", "CH", InputOptions.EEG.type(), "Channels of muscles, likewise.");

  private final FileOpener opener;
  private final InputLoader loader;

  @Inject
  CheckCommand(FileOpener opener, InputLoader loader) {
    this.opener = opener;
    this.loader = loader;
  }

  /** The command's options. */
  public static List<Option<?>> options() {
    return SharedOptions.join(
        List.of(
            List.of(InputOptions.FILE, EEG, EMG),
            InputOptions.READING,
            CleaningOptions.MARKING,
            List.of(
                InputOptions.EVENT,
                InputOptions.EPOCH,
                InputOptions.TRIAL_LENGTH,
                InputOptions.TIME,
                InputOptions.DROP),
            InputOptions.OWN_LENGTHS,
            SharedOptions.RESULT_FOLDER));
  }

  @Override
  public List<Reading> readings(Settings settings) {
    return List.of(new Reading("", settings));
  }

  @Override
  public Outcome run(Settings settings, Progress progress) {
    RecordingCheck check = TrialOptions.recordingCheck(settings);
    progress.report(0, 1, "checking");
    Recording recording = opener.open(settings).recording();
    List<Mark> marks =
        Stream.of(sides(settings, recording), CleaningOptions.marks(settings))
            .flatMap(List::stream)
            .toList();
    CheckResult result = check.withMarks(marks).run(recording);
    Path file = settings.get(InputOptions.FILE);
    Outcome outcome = new Outcome(settings);
    outcome.warn(result.warnings());
    outcome
        .keys()
        .putObject("input")
        .put("file", file.toAbsolutePath().normalize().toString())
        .put("sha256", loader.sha256(settings));
    FaultsPart faults = new FaultsPart(result, String.valueOf(file.getFileName()));
    Part.present(
        List.of(faults, new OverviewPart(result), new TracesPart(result), new SizesPart(result)),
        "Check of a recording",
        faults.subject(),
        outcome);
    return outcome;
  }

  /** The options of an analysis may be reused, so "all" and exceptions are passed over. */
  private static List<Mark> sides(Settings settings, Recording recording) {
    List<Mark> marks = new ArrayList<>();
    for (Option<List<String>> side : List.of(EEG, EMG)) {
      Channel.Type type = side.equals(EEG) ? Channel.Type.EEG : Channel.Type.EMG;
      settings.find(side).orElse(List.of()).stream()
          .filter(name -> !name.equalsIgnoreCase("all") && !name.startsWith("-"))
          .flatMap(name -> ChannelPatterns.require(name, recording).stream())
          .filter(name -> recording.select(name).channels().get(0).type().kind() != type.kind())
          .forEach(name -> marks.add(new Mark.Typed(name, type)));
    }
    return marks;
  }
}
