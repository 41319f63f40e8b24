package org.cmckit.app.workbench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableMap;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmckit.app.input.InputOptions;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.core.Mark;
import org.cmckit.core.internal.checks.Checks;
import org.cmckit.formats.Marks;
import org.jspecify.annotations.Nullable;

/** Starts one run at a time, and gives it a result folder and the marks as they stand. */
final class Runner {
  static final String FOLDER = "cmc-results";

  /** Each option that names a recording, with the one that takes its marks. */
  private static final Map<String, String> MARKS_OF =
      ImmutableMap.of("file", "marks", "versus-file", "versus-marks", "test", "test-marks");

  private final Confines confines;
  private final Admission admission;
  private final MarkBook marks;
  private volatile @Nullable ChildRun last;

  Runner(Confines confines, Admission admission, MarkBook marks) {
    this.confines = confines;
    this.admission = admission;
    this.marks = marks;
  }

  synchronized ObjectNode start(String command, ObjectNode options) throws IOException {
    ChildRun before = last;
    if (before != null && before.isUnderWay()) {
      throw Checks.invalid("Another run is under way. Wait for it, or cancel it.");
    }
    Question question = admission.question(command, options);
    Path results = confines.require(confines.root().resolve(FOLDER));
    String stem =
        options.hasNonNull("file")
            ? MoreFiles.getNameWithoutExtension(confines.resolve(options.get("file").asText()))
                + "-"
                + command
            : command;
    String name =
        IntStream.iterate(1, n -> n + 1)
            .mapToObj(n -> stem + "-" + n)
            .filter(
                free ->
                    Stream.of(free, "." + free)
                        .noneMatch(
                            taken ->
                                Files.exists(results.resolve(taken), LinkOption.NOFOLLOW_LINKS)))
            .findFirst()
            .orElseThrow();
    Optional<Path> out =
        Optional.of(results.resolve(name)).filter(unused -> !Forms.isStudy(command));
    if (out.isPresent()) {
      question = question.with(SharedOptions.OUT.key(), confines.name(out.get()));
    }
    requireNoMarksOnParts(admission.check(question));

    // Marks go on changing, so a result keeps its own table, and can always be repeated.
    Map<Path, List<Mark>> tables = new LinkedHashMap<>();
    for (Map.Entry<String, String> keys : MARKS_OF.entrySet()) {
      List<Mark> own =
          options.hasNonNull(keys.getKey())
              ? marks.of(confines.resolve(options.get(keys.getKey()).asText()))
              : List.of();
      if (!own.isEmpty()) {
        Path table = confines.require(results.resolve(name + "." + keys.getValue() + ".csv"));
        List<Mark> given =
            options.hasNonNull(keys.getValue())
                ? Marks.read(confines.resolve(options.get(keys.getValue()).asText()))
                : List.of();
        tables.put(table, Stream.concat(given.stream(), own.stream()).distinct().toList());
        question = question.with(keys.getValue(), confines.name(table));
      }
    }
    last = new ChildRun(confines, question, results.resolve("." + name), out, tables);
    return state();
  }

  ObjectNode state() {
    ChildRun run = last;
    return run == null ? Json.object().put("status", "none") : run.toJson();
  }

  /** Returns once the run has ended and its files are gone. */
  ObjectNode cancel() {
    Optional.ofNullable(last).ifPresent(ChildRun::cancel);
    return state();
  }

  /**
   * Their times are on another clock than the joined recording's, and must not be passed over in
   * silence.
   */
  private void requireNoMarksOnParts(Settings settings) {
    settings.options().stream()
        .filter(
            option ->
                option.type().equals(ValueTypes.PATHS)
                    || option.key().endsWith(InputOptions.EMG_FILE.key()))
        .flatMap(option -> settings.paths(option).stream())
        .filter(part -> !marks.of(part).isEmpty())
        .findFirst()
        .ifPresent(
            part -> {
              throw Checks.invalid(
                  "'%s' has marks of its own, which do not carry over when files are joined. Remove them there, and make them in the traces of the joined recording.",
                  confines.name(part));
            });
  }
}
