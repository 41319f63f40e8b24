package org.cmckit.app.study;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cmckit.app.coherence.CoherenceCommand;
import org.cmckit.app.command.Command;
import org.cmckit.app.command.CommandEntry;
import org.cmckit.app.delay.DelayCommand;
import org.cmckit.app.detect.DetectCommand;
import org.cmckit.app.direction.DirectionCommand;
import org.cmckit.app.enhance.EnhanceCommand;
import org.cmckit.app.enhance.EnhanceOptions;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.Settings;
import org.cmckit.core.internal.checks.Checks;

/** A command that can be a job. */
record Analysis(String name, Class<? extends Command> type, Settings defaults) {
  static final Analysis ENHANCE = of("enhance", EnhanceCommand.class, EnhanceOptions.all());
  static final Analysis COHERENCE =
      of("coherence", CoherenceCommand.class, CoherenceCommand.options());
  static final List<Analysis> ALL =
      List.of(
          ENHANCE,
          of("detect", DetectCommand.class, DetectCommand.options()),
          COHERENCE,
          of("delay", DelayCommand.class, DelayCommand.options()),
          of("direction", DirectionCommand.class, DirectionCommand.options()));

  private static final Set<String> SET_BY_THE_STUDY =
      Set.of("file", "runs", "eeg", "emg", "plugins");

  static Analysis named(String name) {
    return ALL.get(Checks.indexOf("analysis", name, ALL.stream().map(Analysis::name).toList()));
  }

  /** The keys of these analyses, after some more. */
  static List<String> keys(List<Analysis> analyses, String... more) {
    return Stream.concat(
            Arrays.stream(more),
            analyses.stream()
                .flatMap(a -> a.defaults.options().stream().filter(Analysis::isFree))
                .map(Option::key))
        .distinct()
        .toList();
  }

  /** Whether it runs the detection test. */
  boolean detects() {
    return type != CoherenceCommand.class;
  }

  /** Whether a study file may set this key for this analysis. */
  boolean takes(String key) {
    return defaults.options().stream().anyMatch(o -> o.key().equals(key) && isFree(o));
  }

  /** Whether a key for the whole study applies to it. Enhancers there are those of enhance. */
  boolean shares(String key) {
    return takes(key) && (equals(ENHANCE) || !key.equals(EnhanceOptions.ENHANCER.key()));
  }

  private static boolean isFree(Option<?> option) {
    return option.role() != Option.Role.UNRECORDED && !SET_BY_THE_STUDY.contains(option.key());
  }

  private static Analysis of(String name, Class<? extends Command> type, List<Option<?>> options) {
    return new Analysis(
        name, type, new CommandEntry(name, "", type, () -> options).defaults().asStored());
  }
}
