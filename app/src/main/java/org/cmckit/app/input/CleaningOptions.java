package org.cmckit.app.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmckit.analysis.preparation.Cleaning;
import org.cmckit.analysis.preparation.Preparation;
import org.cmckit.analysis.preparation.Preparation.AllEeg;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.ValueType;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.core.Mark;
import org.cmckit.core.internal.checks.Checks;
import org.cmckit.formats.Marks;
import org.cmckit.formats.internal.text.MarkTable;

/** The options that say what channels record, and what must not be used. */
public final class CleaningOptions {
  /** Whether what is plainly broken is searched for. */
  public enum Clean {
    AUTO,
    OFF
  }

  /** What becomes of blinks. */
  public enum BlinkPolicy {
    KEEP,
    PROJECT
  }

  private static final ValueType<List<String>> TEXTS = ValueTypes.listOf(ValueTypes.TEXT);

  public static final Option<Clean> CLEAN =
      Option.of(
              "clean",
              "auto|off",
              ValueTypes.oneOf(Clean.class),
              "Leave out the channels and spans that are plainly broken.")
          .withDefault(Clean.AUTO)
          .formerly(Clean.OFF);
  public static final Option<List<String>> BAD =
      Option.of("bad", "CH", TEXTS, "Leave out these channels too.");
  public static final Option<List<String>> GOOD =
      Option.of("good", "CH", TEXTS, "Keep these channels, however they look.")
          .onlyIf(settings -> settings.get(CLEAN) == Clean.AUTO, "with --clean off");
  public static final Option<Path> MARKS =
      Option.of(
          "marks",
          "FILE",
          ValueTypes.PATH,
          "A table of bad channels and spans, as cmc check writes it.");
  public static final Option<BlinkPolicy> BLINKS =
      Option.of(
          "blinks",
          "keep|project",
          ValueTypes.oneOf(BlinkPolicy.class),
          "Whether the blinks' pattern is projected out of the EEG. Default: keep.");
  public static final Option<String> HEARTBEAT =
      Option.of(
          "heartbeat",
          "keep|remove|CH",
          ValueTypes.TEXT,
          "Whether each channel's mean heartbeat is subtracted beforehand, or the channel that shows the beats. Default: keep.");
  public static final Option<List<String>> KIND =
      Option.of(
          "kind",
          "CH=KIND",
          TEXTS,
          "What a channel records: eeg, emg, eog, ecg, force, trigger, intracranial, magnetometer, gradiometer or other.");
  public static final Option<List<String>> MUSCLES =
      Option.of(
          "muscles",
          "CH",
          TEXTS,
          "Further muscles, which are never taken for the brain if the file has them.");
  public static final Option<AllEeg> ALL_EEG =
      Option.of(
              "all-eeg",
              "scalp|any",
              ValueTypes.oneOf(AllEeg.class),
              "Whether --eeg all keeps to one kind, and leaves out what has no place on the scalp.")
          .withDefault(AllEeg.SCALP)
          .formerly(AllEeg.ANY);

  /** Those that give marks. */
  public static final List<Option<?>> MARKING = List.of(KIND, BAD, MARKS);

  public static final List<Option<?>> OPTIONS =
      List.of(CLEAN, BAD, GOOD, MARKS, BLINKS, HEARTBEAT, KIND, MUSCLES, ALL_EEG);

  private CleaningOptions() {}

  /** The marks of the table, and then those of the options. */
  public static List<Mark> marks(Settings settings) {
    return Stream.of(
            settings.find(MARKS).map(Marks::read).orElse(List.of()),
            kinds(settings),
            settings.find(BAD).orElse(List.of()).stream()
                .map(name -> new Mark.BadChannel(name, "marked as bad"))
                .toList())
        .<Mark>flatMap(List::stream)
        .toList();
  }

  /** The settings for another recording, which has its own table of marks or none. */
  public static Settings withTable(Settings settings, Optional<Path> table) {
    return table
        .map(file -> settings.with(MARKS, file))
        .orElseGet(() -> settings.overlay(Json.object().putNull(MARKS.key()), Path.of("")));
  }

  static Preparation addTo(Preparation preparation, Settings settings, List<Mark> more) {
    Cleaning marked =
        (settings.get(CLEAN) == Clean.AUTO ? Cleaning.auto() : Cleaning.off())
            .withMarks(Stream.concat(marks(settings).stream(), more.stream()).toList())
            .withGoodChannels(settings.find(GOOD).orElse(List.of()));
    String heartbeat = settings.find(HEARTBEAT).orElse("keep");
    Cleaning cleaning =
        switch (heartbeat) {
          case "keep" -> marked;
          case "remove" -> marked.withHeartbeatRemoved();
          default -> marked.withHeartbeatRemoved(heartbeat);
        };
    return preparation
        .withCleaning(
            settings.find(BLINKS).equals(Optional.of(BlinkPolicy.PROJECT))
                ? cleaning.withBlinksProjected()
                : cleaning)
        .withAllEegOf(settings.get(ALL_EEG))
        .withOtherMuscles(settings.find(MUSCLES).orElse(List.of()).toArray(String[]::new));
  }

  /** In {@code FDI,ECR=emg} the kind is that of both. */
  static List<Mark.Typed> kinds(Settings settings) {
    List<Mark.Typed> kinds = new ArrayList<>();
    List<String> waiting = new ArrayList<>();
    for (String item : settings.find(KIND).orElse(List.of())) {
      int at = item.lastIndexOf('=');
      waiting.add(at < 0 ? item : item.substring(0, at).strip());
      if (at >= 0) {
        waiting.forEach(
            name -> kinds.add(new Mark.Typed(name, MarkTable.type(item.substring(at + 1)))));
        waiting.clear();
      }
    }
    if (!waiting.isEmpty()) {
      throw Checks.invalid("'%s' has no kind. Write it as in --kind ECR=emg.", waiting.get(0));
    }
    return kinds;
  }
}
