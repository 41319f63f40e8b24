package org.cmckit.app.input;

import com.google.common.collect.Iterables;
import com.google.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cmckit.app.plugin.Factory;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.wiring.Components;
import org.cmckit.core.ClockFit;
import org.cmckit.core.Event;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Recording;
import org.cmckit.core.Runs;
import org.cmckit.core.SecondDevice;
import org.cmckit.core.internal.checks.Checks;
import org.cmckit.formats.Positions;
import org.cmckit.formats.ReadOptions;
import org.cmckit.formats.RecordingReader;
import org.cmckit.formats.Recordings;

/** Opens the file that the settings name, with a built-in reader or a plug-in's. */
public final class FileOpener {
  /** A recording, every file that it is read from, and how each run's second device was aligned. */
  public record Opened(Recording recording, List<Path> files, List<ClockFit> clocks) {}

  private static final long ALL_TRIGGER_BITS = 0xffff;

  private final Map<String, Factory<RecordingReader>> readers = new LinkedHashMap<>();
  private final List<Factory<RecordingReader>> pluginsFirst = new ArrayList<>();

  @Inject
  FileOpener(Map<String, Set<Factory<RecordingReader>>> offered) {
    // Plug-ins are bound last, and one that claims a known name or extension is meant to take it
    // over.
    Set<String> builtIn = Recordings.readers().keySet();
    offered.forEach(
        (name, factories) -> {
          List<Factory<RecordingReader>> plugins =
              factories.stream().skip(builtIn.contains(name) ? 1 : 0).toList();
          if (plugins.size() > 1) {
            throw Checks.invalid(
                "Several plug-ins offer the format '%s'. Remove all but one.", name);
          }
          pluginsFirst.addAll(plugins);
          readers.put(name, Iterables.getLast(factories));
        });
    builtIn.forEach(
        name -> pluginsFirst.add(offered.getOrDefault(name, Set.of()).iterator().next()));
  }

  /** Reads the header and the events, as {@link InputOptions#READING} says. */
  public Opened open(Settings settings) {
    RunFiles given = RunFiles.of(settings);
    List<Recording> runs = new ArrayList<>();
    List<ClockFit> clocks = new ArrayList<>();
    for (Path file : given.runs()) {
      Recording run = read(file, settings);
      Optional<Recording> emg =
          given.emg().stream()
              .skip(runs.size())
              .findFirst()
              .map(other -> openEmg(other, emgOptions(settings)));
      if (emg.filter(Recording::isEpoched).isEmpty()
          && asksForAll(settings)
          && options(settings).axes().isEmpty()) {
        run =
            LoneMatrix.asChannels(
                run,
                axes ->
                    Recordings.read(
                        file, options(settings).withAxes(axes), reader(file, settings)));
      }
      if (emg.isPresent()) {
        Path emgFile = given.emg().get(runs.size());
        // Beside a continuous recording, a matrix cannot be trials.
        Recording muscles =
            run.isEpoched()
                ? emg.get()
                : LoneMatrix.asChannels(
                    emg.get(), axes -> openEmg(emgFile, emgOptions(settings).withAxes(axes)));
        SecondDevice.Joined joined = DeviceClocks.join(settings, file, run, emgFile, muscles);
        run = joined.recording();
        clocks.add(joined.clocks());
      }
      runs.add(run);
    }
    RunFiles.requireDistinct(
        given.runs().stream()
            .map(f -> Recordings.files(f, options(settings), reader(f, settings)))
            .toList());
    Recording recording = Runs.pool(runs);
    Optional<Path> positions = settings.find(InputOptions.POSITIONS);
    return new Opened(
        positions.map(table -> Positions.addTo(recording, table)).orElse(recording),
        files(settings),
        clocks);
  }

  List<Path> files(Settings settings) {
    RunFiles given = RunFiles.of(settings);
    List<Path> files = new ArrayList<>();
    given
        .runs()
        .forEach(f -> files.addAll(Recordings.files(f, options(settings), reader(f, settings))));
    given
        .emg()
        .forEach(
            f -> files.addAll(Recordings.files(f, ReadOptions.withDefaults(), byExtension(f))));
    settings.find(InputOptions.POSITIONS).ifPresent(files::add);
    if (settings.knows(CleaningOptions.MARKS.key())) {
      settings.find(CleaningOptions.MARKS).ifPresent(files::add);
    }
    if (settings.knows(InputOptions.LEAD_FIELD.key())) {
      settings.find(InputOptions.LEAD_FIELD).ifPresent(files::add);
    }
    return files;
  }

  List<Path> channelTables(Settings settings) {
    RunFiles given = RunFiles.of(settings);
    Stream<Path> tables =
        Stream.of(
                given.runs(), given.emg(), settings.find(InputOptions.POSITIONS).stream().toList())
            .flatMap(List::stream)
            .flatMap(file -> Recordings.channelTables(file).stream());
    // Nor do stored results' hashes cover the events that MNE left beside a recording.
    Stream<Path> events =
        files(settings).stream()
            .filter(FifParts::isEvents)
            .filter(file -> settings.find(InputOptions.EVENTS).filter(file::equals).isEmpty());
    return Stream.concat(tables, events).toList();
  }

  /** Release 1 named events by codes with their idle bits, and settings that do so still work. */
  private Recording read(Path file, Settings settings) {
    RecordingReader reader = reader(file, settings);
    Recording recording = Recordings.read(file, options(settings), reader);
    List<String> asked =
        Stream.of(InputOptions.EVENT, InputOptions.UNTIL, InputOptions.CYCLE)
            .filter(option -> settings.knows(option.key()))
            .flatMap(option -> settings.find(option).orElse(List.of()).stream())
            .toList();
    Predicate<Recording> hasAll =
        one -> one.events().stream().map(Event::label).toList().containsAll(asked);
    if (hasAll.test(recording)
        || settings.isGiven(InputOptions.TRIGGER_MASK)
        || !asked.stream().allMatch(label -> label.matches("\\d+"))) {
      return recording;
    }
    return Optional.of(
            Recordings.read(file, options(settings).withTriggerMask(ALL_TRIGGER_BITS), reader))
        .filter(hasAll)
        .orElse(recording);
  }

  private static boolean asksForAll(Settings settings) {
    return settings.knows(InputOptions.EEG.key())
        && settings.find(InputOptions.EEG).orElse(List.of()).stream()
            .anyMatch("all"::equalsIgnoreCase);
  }

  private static ReadOptions emgOptions(Settings settings) {
    ReadOptions options = ReadOptions.withDefaults();
    options = settings.find(InputOptions.DECIMAL).map(options::withDecimalMark).orElse(options);
    return settings.find(InputOptions.EMG_FS).map(options::withSamplingRateHz).orElse(options);
  }

  private Recording openEmg(Path file, ReadOptions options) {
    Recording recording;
    try {
      recording = Recordings.read(file, options, byExtension(file));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          String.valueOf(e.getMessage())
              .replaceAll("ReadOptions.withSamplingRateHz(\\(hertz\\))?", "--emg-fs"),
          e);
    }
    if (recording.channels().stream().noneMatch(channel -> channel.samplingRateHz() > 0)) {
      throw Checks.invalid("'%s' does not give its sampling rate. Give it with --emg-fs HZ.", file);
    }
    return recording;
  }

  List<String> extensions() {
    return pluginsFirst.stream()
        .flatMap(f -> f.create(f.defaults()).extensions().stream())
        .toList();
  }

  private RecordingReader byExtension(Path file) {
    return Recordings.readerFor(
        file, pluginsFirst.stream().map(f -> f.create(f.defaults())).toList());
  }

  void check(Settings settings) {
    options(settings);
    RunFiles.check(settings);
    settings.find(InputOptions.FORMAT).ifPresent(new Components<>("format", readers)::make);
  }

  private RecordingReader reader(Path file, Settings settings) {
    return settings
        .find(InputOptions.FORMAT)
        .map(choice -> new Components<>("format", readers).make(choice).component())
        .orElseGet(() -> byExtension(file));
  }

  private static ReadOptions options(Settings settings) {
    if (settings.isGiven(InputOptions.TRIALS_IN) && settings.isGiven(InputOptions.AXES)) {
      throw Checks.invalid("--trials-in and --axes say the same thing. Give one.");
    }
    ReadOptions options = ReadOptions.withDefaults();
    options = settings.find(InputOptions.FS).map(options::withSamplingRateHz).orElse(options);
    options = settings.find(InputOptions.TRIALS_IN).map(options::withTrialsIn).orElse(options);
    options = settings.find(InputOptions.AXES).map(options::withAxes).orElse(options);
    options = settings.find(InputOptions.DECIMAL).map(options::withDecimalMark).orElse(options);
    options =
        settings.find(InputOptions.TRIGGER_MASK).map(options::withTriggerMask).orElse(options);
    options =
        settings
            .find(InputOptions.TRIGGER_CHANNEL)
            .map(options::withTriggerChannels)
            .orElse(options);
    return settings.find(InputOptions.EVENTS).map(options::withEventTable).orElse(options);
  }
}
