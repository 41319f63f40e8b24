package org.cmckit.app.input;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.cmckit.app.preprocess.PreprocessingOptions;
import org.cmckit.app.settings.Choice;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.app.settings.ValueType;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.core.Cutting;
import org.cmckit.core.Range;
import org.cmckit.formats.ReadOptions.Axis;
import org.cmckit.formats.ReadOptions.DecimalMark;
import org.cmckit.formats.ReadOptions.TrialsIn;
import org.cmckit.formats.RecordingReader;
import org.cmckit.formats.Recordings;

/** The options that say which signals to analyse. */
public final class InputOptions {
  private static final ValueType<List<String>> TEXTS = ValueTypes.listOf(ValueTypes.TEXT);

  private static final Set<String> ARRAY_FORMATS = Set.of("matlab", "numpy", "text");
  private static final String FIXED_LAYOUT = "for a format that states its own layout";

  public static final Option<Path> FILE =
      Option.of("file", "FILE", ValueTypes.PATH, "The recording to read.").positional();
  public static final Option<List<String>> EEG =
      Option.of(
          "eeg",
          "CH",
          TEXTS,
          "The brain's channel or variable; A-B for a bipolar pair. A list, a pattern such as C*, or all, scans channels where the command can; all,-FC4 leaves one out.");
  public static final Option<String> EMG =
      Option.of(
          "emg",
          "CH",
          ValueTypes.JOINED,
          "The muscle's channel or variable, A-B, or spikes:LABEL for a motor unit. A list, or all, where the command can take several.");
  public static final Option<List<String>> PARTIAL =
      Option.of("partial", "CH", TEXTS, "Take what these channels predict out of both sides.");

  public static final Option<List<Path>> RUNS =
      Option.of(
          "runs",
          "FILE",
          ValueTypes.PATHS,
          "Further runs to pool with the first. They may simply follow it.");
  public static final Option<List<Path>> EMG_FILE =
      Option.of(
          "emg-file",
          "FILE",
          ValueTypes.PATHS,
          "Another device's file with the muscles; once for each run.");
  public static final Option<String> SYNC =
      Option.of(
          "sync",
          "EVENT[=EVENT]",
          ValueTypes.TEXT,
          "The events, or the channel of pulses, that both devices recorded.");
  public static final Option<Double> EMG_OFFSET =
      Option.of(
          "emg-offset",
          "SECONDS",
          ValueTypes.NUMBER,
          "How long after the recording the EMG file begins.");
  public static final Option<Double> EMG_FS =
      Option.of("emg-fs", "HZ", ValueTypes.NUMBER, "The EMG file's sampling rate, if it lacks it.");
  public static final Option<Choice> FORMAT =
      Option.of(
          "format",
          "NAME",
          ValueTypes.choiceOf(RecordingReader.class),
          "The reader, if the extension does not tell.");
  public static final Option<Double> FS =
      Option.of("fs", "HZ", ValueTypes.NUMBER, "The sampling rate, if the file lacks it.");
  public static final Option<TrialsIn> TRIALS_IN =
      Option.of(
              "trials-in",
              "rows|columns",
              ValueTypes.oneOf(TrialsIn.class),
              "Where the trials of a matrix lie.")
          .onlyIf(InputOptions::mayBeBareArray, FIXED_LAYOUT);
  public static final Option<List<Axis>> AXES =
      Option.of(
              "axes",
              "ORDER",
              ValueTypes.listOf(ValueTypes.oneOf(Axis.class)),
              "The axes of a bare array, such as channels,samples,trials.")
          .onlyIf(InputOptions::mayBeBareArray, FIXED_LAYOUT);
  public static final Option<DecimalMark> DECIMAL =
      Option.of(
          "decimal",
          "point|comma",
          ValueTypes.oneOf(DecimalMark.class),
          "The decimal mark of a text file, if its numbers do not show it.");
  public static final Option<Path> EVENTS =
      Option.of(
          "events",
          "FILE",
          ValueTypes.PATH,
          "A table of events or discharges, such as a BIDS events.tsv, or MNE's -eve.fif.");

  public static final Option<List<String>> TRIGGER_CHANNEL =
      Option.of(
          "trigger-channel", "CH", TEXTS, "Read events from the codes or pulses of this channel.");
  public static final Option<Long> TRIGGER_MASK =
      Option.of(
          "trigger-mask",
          "BITS",
          ValueTypes.BITS,
          "The bits that carry a trigger's code, such as 255 or 0xff.");
  public static final Option<List<String>> BIPOLAR =
      Option.of("bipolar", "NAME=A-B", TEXTS, "Add a channel that is A minus B.");
  public static final Option<List<String>> LAPLACIAN =
      Option.of(
          "laplacian",
          "auto|CH=N1,N2,...",
          TEXTS,
          "Replace CH by itself minus the mean of these neighbours; auto takes each channel's four nearest.");
  public static final Option<List<String>> REFERENCE =
      Option.of(
          "reference",
          "average|CH,...",
          TEXTS,
          "Subtract the mean of all good brain channels, or of these, from the EEG.");
  public static final Option<Boolean> MIRROR =
      Option.flag(
          "mirror", "Swap left and right: scalp channels by position, and muscles by their names.");

  public static final Option<Path> POSITIONS =
      Option.of(
          "positions",
          "FILE",
          ValueTypes.PATH,
          "The electrodes' positions: a table of name, x, y and z, or .sfp, .loc, .ced, .elc or .bvef.");

  /** Whether MEG sensors' places are used. */
  public enum Helmet {
    USE,
    IGNORE
  }

  public static final Option<Helmet> HELMET =
      Option.of(
              "helmet",
              "use|ignore",
              ValueTypes.oneOf(Helmet.class),
              "Whether maps, neighbours and dipoles use the places of MEG sensors.")
          .withDefault(Helmet.USE)
          .formerly(Helmet.IGNORE);
  public static final Option<Path> LEAD_FIELD =
      Option.of(
          "leadfield",
          "FILE",
          ValueTypes.PATH,
          "The lab's own model of the head, from MNE (-fwd.fif) or FieldTrip (.mat), in place of a sphere.");

  public static final Option<List<String>> EVENT =
      Option.of(
          "event",
          "LABEL",
          TEXTS,
          "Make a trial at each such event, or keep the trials that have one.");
  public static final Option<Range> EPOCH =
      Option.of(
          "epoch", "T0:T1", ValueTypes.RANGE, "The span of a trial about its event, in seconds.");
  public static final Option<Double> TRIAL_LENGTH =
      Option.of(
          "trial-length",
          "SECONDS",
          ValueTypes.NUMBER,
          "Cut into consecutive trials of this length.");
  public static final Option<List<Range>> TIME =
      Option.of(
          "time",
          "T0:T1",
          ValueTypes.RANGES,
          "Use only this span of the recording, or these spans, in seconds.");
  public static final Option<List<String>> UNTIL =
      Option.of("until", "LABEL", TEXTS, "End each trial of --event at the next such event.");
  public static final Option<String> CONTRACTIONS =
      Option.of(
          "contractions",
          "CH",
          ValueTypes.TEXT,
          "Make a trial of each steady hold in this muscle or force.");
  public static final Option<List<String>> CYCLE =
      Option.of(
          "cycle",
          "LABEL",
          TEXTS,
          "Make a trial from each such event to the next, such as a stride.");
  public static final Option<Range> CYCLE_PART =
      Option.of(
          "cycle-part", "P0:P1", ValueTypes.RANGE, "Use only this part of each cycle, in percent.");
  public static final Option<Cutting.Uneven> UNEVEN =
      Option.of(
              "uneven",
              "whole|cut",
              ValueTypes.oneOf(Cutting.Uneven.class),
              "Whether unequal trials and the stretches between gaps are used whole, or cut into trials of 2 s.")
          .withDefault(Cutting.Uneven.WHOLE)
          .formerly(Cutting.Uneven.CUT);
  public static final Option<List<String>> DROP =
      Option.of("drop", "N,N:M", TEXTS, "Drop these trials, counted from 1.");
  public static final Option<List<String>> REJECT =
      Option.of(
          "reject",
          "[CH=]LIMIT",
          TEXTS,
          "Drop trials in which the EEG, or CH, spans more than this, such as 150uV.");

  /** How to open the file. */
  public static final List<Option<?>> READING =
      List.of(
          FORMAT,
          FS,
          TRIALS_IN,
          AXES,
          DECIMAL,
          EVENTS,
          POSITIONS,
          TRIGGER_CHANNEL,
          TRIGGER_MASK,
          RUNS,
          EMG_FILE,
          SYNC,
          EMG_OFFSET,
          EMG_FS);

  /** Which channels to derive. */
  public static final List<Option<?>> DERIVING = List.of(BIPOLAR, LAPLACIAN, REFERENCE);

  /** How to make trials. */
  public static final List<Option<?>> CUTTING =
      List.of(EVENT, EPOCH, TRIAL_LENGTH, TIME, DROP, REJECT);

  /** How to make trials that each have their own length. */
  public static final List<Option<?>> OWN_LENGTHS = List.of(UNTIL, CONTRACTIONS, CYCLE, CYCLE_PART);

  /** All that an analysis takes, preprocessing included. */
  public static final List<Option<?>> ANALYSIS =
      SharedOptions.join(
          List.of(
              List.of(FILE, EEG, EMG),
              READING,
              DERIVING,
              CUTTING,
              OWN_LENGTHS,
              List.of(UNEVEN, MIRROR, HELMET, LEAD_FIELD),
              CleaningOptions.OPTIONS,
              ScreeningOptions.OPTIONS,
              PreprocessingOptions.OPTIONS));

  private InputOptions() {}

  /** The keys with a list under {@code file} made into the first file and the further runs. */
  public static ObjectNode splitRuns(ObjectNode keys) {
    if (keys.get(FILE.key()) instanceof ArrayNode files && !files.isEmpty()) {
      keys.set(FILE.key(), files.remove(0));
      keys.set(RUNS.key(), files.isEmpty() ? NullNode.getInstance() : files);
    }
    return keys;
  }

  private static boolean mayBeBareArray(Settings settings) {
    String name =
        settings.find(FILE).map(file -> file.toString().toLowerCase(Locale.ROOT)).orElse("");
    return settings.isGiven(FORMAT)
        || Recordings.readers().entrySet().stream()
            .filter(reader -> reader.getValue().extensions().stream().anyMatch(name::endsWith))
            .allMatch(reader -> ARRAY_FORMATS.contains(reader.getKey()));
  }
}
