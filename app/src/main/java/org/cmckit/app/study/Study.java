package org.cmckit.app.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Throwables;
import com.google.common.io.MoreFiles;
import com.google.inject.Injector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cmckit.app.command.FlagWording;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.input.InputLoader;
import org.cmckit.app.output.FileContent;
import org.cmckit.app.output.JsonText;
import org.cmckit.app.output.ResultFolder;
import org.cmckit.app.settings.ConfigFile;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.app.wiring.Wiring;
import org.cmckit.core.Backend;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Progress;
import org.cmckit.core.internal.Text;
import org.cmckit.core.internal.checks.Checks;

/** A checked study file and its folder. Any thread of any process can run any of its jobs. */
public final class Study {
  private static final List<String> OWN_KEYS =
      RunOptions.IN_FILE.stream().map(Option::key).toList();

  private final Settings options;
  private final Plan plan;
  private final StudyFolder folder;
  private final Injector injector;
  private final Fingerprints fingerprints;

  private Study(Settings flags, ConfigFile file) {
    options = options(flags, file);
    options
        .find(SharedOptions.THREADS)
        .ifPresent(n -> Checks.between("threads", n, 1, Short.MAX_VALUE));
    plan =
        Plan.read(
            file.keys().deepCopy().remove(OWN_KEYS), file.folder().toAbsolutePath().normalize());
    injector = Wiring.injector(options.find(SharedOptions.PLUGINS));
    plan.check(injector);
    fingerprints = new Fingerprints(injector, options.find(SharedOptions.PLUGINS));
    folder = new StudyFolder(options.get(SharedOptions.OUT));
  }

  /** Reads and checks the study that the options of {@code cmc run} name. */
  static Study open(Settings flags) {
    return read(flags, file -> new Study(flags, file));
  }

  /** Where that study's results go. */
  static Path folderOf(Settings flags) {
    return read(flags, file -> options(flags, file).get(SharedOptions.OUT));
  }

  private static <T> T read(Settings flags, Function<ConfigFile, T> reading) {
    Path path = flags.get(RunOptions.STUDY);
    if (!Files.isRegularFile(path)) {
      throw Checks.invalid("There is no study file '%s'. Check the path.", path);
    }
    ConfigFile file = ConfigFile.read(path);
    return Entries.in("In '" + path + "'", () -> reading.apply(file));
  }

  private static Settings options(Settings flags, ConfigFile file) {
    ObjectNode unflagged = file.keys().deepCopy().retain(OWN_KEYS);
    RunOptions.IN_FILE.stream().filter(flags::isGiven).map(Option::key).forEach(unflagged::remove);
    Settings options = flags.overlay(unflagged, file.folder());
    String name = MoreFiles.getNameWithoutExtension(flags.get(RunOptions.STUDY));
    return options.isGiven(SharedOptions.OUT)
        ? options
        : options.with(SharedOptions.OUT, file.folder().resolve(name + "-results"));
  }

  /** Opens the study of a {@link #ticket}. */
  public static Study open(Map<String, String> ticket) {
    ObjectNode keys = Json.object();
    ticket.forEach(keys::put);
    return open(
        Settings.of(SharedOptions.join(List.of(RunOptions.all(), SharedOptions.EVERY_COMMAND)))
            .overlay(keys, Path.of("")));
  }

  /** What a process on the same file system needs to open this study. It is serializable. */
  public Map<String, String> ticket() {
    Map<String, String> ticket = new HashMap<>();
    ticket.put(RunOptions.STUDY.key(), options.get(RunOptions.STUDY).toAbsolutePath().toString());
    ticket.put(SharedOptions.OUT.key(), folder.path().toAbsolutePath().toString());
    ticket.put(RunOptions.KEEP_FILES.key(), options.get(RunOptions.KEEP_FILES).toString());
    ticket.put(SharedOptions.FORCE.key(), options.get(SharedOptions.FORCE).toString());
    options
        .find(SharedOptions.PLUGINS)
        .ifPresent(
            jars -> ticket.put(SharedOptions.PLUGINS.key(), jars.toAbsolutePath().toString()));
    return ticket;
  }

  /** Runs the job of this number and stores its result or its failure, unless it is done by now. */
  public void run(int index) {
    Job job = plan.job(index);
    Path recording = job.source().file();
    Settings settings = settings(job);
    Fingerprint print = fingerprints.of(job.method().analysis(), settings);
    if (!options.get(SharedOptions.FORCE)
        && folder.state(print, recording, keepsFiles()).isDone()) {
      return;
    }
    // Otherwise software.backend would tell which jobs happened to run earlier in this process.
    Backend.name();
    try {
      Outcome outcome =
          injector.getInstance(job.method().analysis().type()).run(settings, Progress.NONE);
      if (plan.withSpectra().contains(job.method())) {
        StoredSpectrum.addIfAbsent(job, outcome, injector);
      }
      folder.store(print.key(), recording, files(outcome, print));
    } catch (IOException e) {
      // A full disk is no fault of this job, and would fail all the others too.
      throw folder.cannotWrite(e);
    } catch (RuntimeException | OutOfMemoryError | LinkageError | StackOverflowError e) {
      folder.storeFailure(print.key(), recording, failure(e));
    }
  }

  /** The flags, over the study file's own values for them. */
  Settings options() {
    return options;
  }

  Plan plan() {
    return plan;
  }

  InputLoader loader() {
    return injector.getInstance(InputLoader.class);
  }

  StudyFolder folder() {
    return folder;
  }

  JobState state(Job job) {
    return folder.state(
        fingerprints.of(job.method().analysis(), settings(job)), job.source().file(), keepsFiles());
  }

  private boolean keepsFiles() {
    return options.get(RunOptions.KEEP_FILES);
  }

  Settings settings(Job job) {
    Settings settings = job.settings(plan.folder());
    return options
        .find(SharedOptions.PLUGINS)
        .map(jars -> settings.with(SharedOptions.PLUGINS, jars))
        .orElse(settings);
  }

  private Map<String, FileContent> files(Outcome outcome, Fingerprint print) {
    requireUnchanged(
        outcome.keys().path("input"), print.values().getOrDefault(Fingerprints.INPUT, ""));
    requireUnchanged(
        outcome.keys().path("testInput"), print.values().getOrDefault(Fingerprints.TEST, ""));
    outcome.storeIn(folder.path().resolve(StudyFolder.place(print.key())));
    ObjectNode result = outcome.result();
    result.putObject("job").put("filesKept", keepsFiles()).set("fingerprint", print.toJson());
    Map<String, FileContent> files = new LinkedHashMap<>();
    if (keepsFiles()) {
      files.putAll(outcome.files());
    } else {
      result.putArray("files");
    }
    files.put(ResultFolder.RESULT, FileContent.text(() -> JsonText.of(result)));
    return files;
  }

  private static void requireUnchanged(JsonNode input, String sha256) {
    if (!input.path("sha256").asText().equals(sha256)) {
      throw Checks.invalid(
          "'%s' changed while the study ran. Run it again.", input.path("file").asText());
    }
  }

  private static ObjectNode failure(Throwable cause) {
    if (cause instanceof InvalidInputException) {
      return Json.object().put("error", FlagWording.of(String.valueOf(cause.getMessage())));
    }
    String error =
        cause instanceof OutOfMemoryError
            ? Text.format(
                "Java's %d MB of memory ran out. Run fewer jobs at once with --threads, or give it more, such as JAVA_OPTS=-Xmx8g.",
                Runtime.getRuntime().maxMemory() >> 20)
            : "This is a fault in cmckit or a plug-in ("
                + cause
                + "). Please report it with the job's -failed.json.";
    return Json.object().put("error", error).put("trace", Throwables.getStackTraceAsString(cause));
  }
}
