package org.cmckit.app.workbench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmckit.app.input.MarkRows;
import org.cmckit.app.output.FileContent;
import org.cmckit.app.output.JsonText;
import org.cmckit.app.output.ResultFolder;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Mark;

/**
 * A command in a process of its own, through {@code cmc --call}. It can then be stopped at any
 * moment, and cannot use up the workbench's memory. It ends by itself if the workbench is killed.
 */
final class ChildRun {
  private static final Pattern PROGRESS = Pattern.compile("Progress: (\\d{1,18}) (\\d{1,18}) (.*)");
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private enum Status {
    RUNNING,
    DONE,
    FAILED,
    CANCELLED
  }

  private final Confines confines;
  private final Question question;
  private final Path exchange;
  private final Optional<Path> out;
  private final Set<Path> tables;
  private final Process process;
  private final Thread watcher = new Thread(this::watch);
  private final ObjectNode shown = Json.object();
  private volatile Status status = Status.RUNNING;
  private volatile boolean cancelled;

  /**
   * Starts it.
   *
   * @param exchange a new folder for the request and the reply
   * @param out the new result folder, unless the command chooses its own
   * @param tables the marks that the question names, which are written first
   */
  ChildRun(
      Confines confines,
      Question question,
      Path exchange,
      Optional<Path> out,
      Map<Path, List<Mark>> tables) {
    this.confines = confines;
    this.question = question;
    this.exchange = exchange;
    this.out = out;
    this.tables = tables.keySet();
    shown
        .put("command", question.entry().name())
        .put("id", UUID.randomUUID().toString())
        .put("stage", "starting");
    ObjectNode request =
        Json.object()
            .put("command", question.entry().name())
            .put("progress", true)
            .set("options", question.options());
    FileContent.text(() -> JsonText.of(request))
        .writeWhole(exchange.resolve("request.json"), false);
    try {
      tables.forEach((table, marks) -> MarkRows.of(marks).writeWhole(table, true));
      process = launch();
    } catch (IOException | InvalidInputException e) {
      tidy(false);
      throw new InvalidInputException("The run cannot start. " + e.getMessage(), e);
    }
    watcher.start();
  }

  boolean isUnderWay() {
    return status == Status.RUNNING;
  }

  synchronized ObjectNode toJson() {
    return shown.deepCopy().put("status", ValueTypes.name(status));
  }

  void cancel() {
    cancelled = true;
    // Asked first, it removes its half-written files. The handle, unlike the process, leaves its
    // output open.
    process.toHandle().destroy();
    Uninterruptibles.joinUninterruptibly(watcher, PATIENCE);
    process.toHandle().destroyForcibly();
    Uninterruptibles.joinUninterruptibly(watcher);
  }

  private Process launch() throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home", ""), "bin", "java").toString()));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(argument -> argument.matches("(?s)-[XD].*"))
        .forEach(command::add);
    String classPath =
        Splitter.on(File.pathSeparatorChar)
            .splitToStream(System.getProperty("java.class.path", ""))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    command.addAll(
        List.of(
            "-Dcmckit.terminal=false",
            "-cp",
            classPath,
            "org.cmckit.app.Main",
            "--call",
            exchange.toString()));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(confines.root().toFile()).redirectErrorStream(true);
    builder.environment().put("CMCKIT_FOLDER", confines.root().toString());
    builder.environment().put("CMCKIT_CALLER", String.valueOf(ProcessHandle.current().pid()));
    return builder.start();
  }

  private void watch() {
    List<String> error = new ArrayList<>();
    Optional<Path> folder = Optional.empty();
    try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
      lines
          .lines()
          .forEach(
              line -> {
                Matcher progress = PROGRESS.matcher(line);
                if (progress.matches()) {
                  show(
                      json ->
                          json.put("done", Long.parseLong(progress.group(1)))
                              .put("total", Long.parseLong(progress.group(2)))
                              .put("stage", progress.group(3)));
                } else if (line.startsWith("Error: ") || !error.isEmpty()) {
                  error.add(line.replaceFirst("^Error: ", ""));
                }
              });
      process.onExit().join();
      folder = finished();
      if (folder.isPresent() && out.isPresent()) {
        ResultShelf.keep(question, folder.get());
      }
    } catch (IOException | UncheckedIOException | InvalidInputException e) {
      error.add(String.valueOf(e.getMessage()));
    }
    tidy(folder.isPresent());
    String name = folder.map(confines::name).orElse(null);
    show(
        json ->
            json.put("folder", name)
                .put(
                    "error",
                    error.isEmpty()
                        ? "The run was ended from outside, perhaps for lack of memory."
                        : String.join("\n", error)));
    status = folder.isPresent() ? Status.DONE : cancelled ? Status.CANCELLED : Status.FAILED;
  }

  /** A result that was complete just before the run was stopped counts as finished. */
  private Optional<Path> finished() throws IOException {
    Path reply = exchange.resolve("reply.json");
    return (Files.exists(reply)
            ? Optional.of(Path.of(Json.mapper().readTree(reply.toFile()).path("folder").asText()))
            : out)
        .filter(folder -> Files.exists(folder.resolve(ResultFolder.RESULT)));
  }

  private synchronized void show(Consumer<ObjectNode> change) {
    change.accept(shown);
  }

  private void tidy(boolean finished) {
    Stream.concat(
            Stream.of(exchange),
            finished ? Stream.empty() : Stream.concat(tables.stream(), out.stream()))
        .filter(Files::exists)
        .forEach(
            path -> {
              try {
                MoreFiles.deleteRecursively(path, RecursiveDeleteOption.ALLOW_INSECURE);
              } catch (IOException e) {
                // Without a result.json it passes for no result.
              }
            });
    // This fails, as it should, if the folder holds other results.
    exchange.resolveSibling("").toFile().delete();
  }
}
