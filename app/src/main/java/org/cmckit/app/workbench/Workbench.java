package org.cmckit.app.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.inject.Injector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.cmckit.app.command.Catalogue;
import org.cmckit.app.input.InputLoader;
import org.cmckit.app.input.InputOptions;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.Settings;
import org.cmckit.core.internal.checks.Checks;

/** What the pages can ask for, each with a JSON object that has the {@code options} of a form. */
final class Workbench implements AutoCloseable {
  private final Confines confines;
  private final Optional<Path> first;
  private final Forms forms;
  private final Admission admission;
  private final InputLoader loader;
  private final MarkBook marks;
  private final Viewer viewer;
  private final ResultShelf results;
  private final Runner runner;

  /**
   * For a folder, or for that of a file.
   *
   * @param own the settings of {@code cmc open}, whose plug-ins and threads go to every run
   */
  Workbench(Path given, Injector injector, Settings own) {
    Path path = given.toAbsolutePath().normalize();
    try {
      if (!Files.exists(path)) {
        throw Checks.invalid("There is no file or folder '%s'. Check the path.", given);
      }
      boolean file = !Files.isDirectory(path) || FolderListing.isDataSet(path);
      confines = new Confines((file ? path.resolveSibling("") : path).toRealPath());
      first =
          Optional.of(confines.root().resolve(String.valueOf(path.getFileName())))
              .filter(unused -> file);
    } catch (IOException e) {
      throw Checks.invalid("Cannot open '%s' (%s). Check its permissions.", given, e);
    }
    loader = injector.getInstance(InputLoader.class);
    forms = new Forms(injector);
    admission = new Admission(confines, injector, own);
    marks = new MarkBook(confines);
    viewer = new Viewer(confines, admission, loader, marks);
    results = new ResultShelf(confines, injector.getInstance(Catalogue.class));
    runner = new Runner(confines, admission, marks);
  }

  Path folder() {
    return confines.root();
  }

  /** Begins to read the file that was named, while the browser starts. */
  void readAhead() {
    first
        .map(confines::name)
        .ifPresent(
            file -> {
              // If this fails, so does the page's own request, which shows why.
              var unused =
                  CompletableFuture.runAsync(
                      () ->
                          viewer
                              .open(Json.object().put(InputOptions.FILE.key(), file))
                              .readFirstPage());
            });
  }

  /** Empty if there is no request of this name. */
  Optional<JsonNode> answer(String name, ObjectNode request) throws IOException {
    ObjectNode options = request.get("options") instanceof ObjectNode given ? given : Json.object();
    return Optional.ofNullable(
        switch (name) {
          case "start" ->
              Json.object()
                  .put("folder", folder().toString())
                  .put("file", first.map(confines::name).orElse(null));
          case "forms" -> forms.all();
          case "files" -> FolderListing.of(confines, loader.extensions()).toJson(results);
          case "recording" -> viewer.open(options).toJson();
          case "findings" -> viewer.findings(options);
          case "prepared" -> viewer.prepared(options).toJson();
          case "page" -> viewer.page(options, request);
          case "marks" -> marks.toJson(file(options));
          case "mark" ->
              marks.change(
                  file(options),
                  viewer.open(options).recording(),
                  request.path("remove"),
                  request.path("add"));
          case "run" -> runner.start(request.path("command").asText(), options);
          case "progress" -> runner.state();
          case "cancel" -> runner.cancel();
          case "result" -> results.describe(confines.resolve(request.path("folder").asText()));
          case "study-recording" ->
              admission.ofStudy(
                  results.question(confines.resolve(request.path("folder").asText())),
                  request.path("name").asText());
          default -> null;
        });
  }

  /** Marks must not wait for a half-written option elsewhere in the form. */
  private Path file(ObjectNode options) {
    return confines.resolve(options.path(InputOptions.FILE.key()).asText());
  }

  /** The report of a result. */
  String report(String folder) throws IOException {
    return results.report(confines.resolve(folder));
  }

  @Override
  public void close() {
    runner.cancel();
  }
}
