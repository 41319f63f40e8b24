package org.cmckit.app.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmckit.app.cli.Commands;
import org.cmckit.app.command.Catalogue;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.app.wiring.Wiring;

/** A workbench that a test has started, and a client of it. */
record Served(URI address, AutoCloseable server) implements AutoCloseable {
  static final List<String> CMC =
      List.of(
          Path.of(System.getProperty("java.home"), "bin", "java").toString(),
          "-XX:TieredStopAtLevel=1",
          "-cp",
          System.getProperty("java.class.path"),
          "org.cmckit.app.Main");
  static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  /** Within the test's process. */
  static Served here(Path path) {
    return here(path, Optional.empty());
  }

  static Served here(Path path, Optional<Path> plugins) {
    Workbench workbench = workbench(path, plugins);
    LoopbackServer server = new LoopbackServer(0, workbench);
    return new Served(
        server.address(),
        () -> {
          workbench.close();
          server.close();
        });
  }

  static Workbench workbench(Path path, Optional<Path> plugins) {
    Settings own = Commands.ALL.named("open").defaults();
    return new Workbench(
        path,
        Wiring.injector(plugins, binder -> binder.bind(Catalogue.class).toInstance(Commands.ALL)),
        plugins.map(jars -> own.with(SharedOptions.PLUGINS, jars)).orElse(own));
  }

  /** As a user starts it. Closing kills it without warning. */
  static Served launched(Path path) throws IOException {
    Process process =
        new ProcessBuilder(
                Stream.concat(CMC.stream(), Stream.of("open", path.toString(), "--no-browser"))
                    .toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    return new Served(
        URI.create(process.inputReader().readLine()), () -> process.destroyForcibly().waitFor());
  }

  URI at(String name) {
    return address.resolve("/" + address.getQuery().replace("token=", "") + "/" + name);
  }

  /** The request is JSON with apostrophes for quotes, or a tree. */
  HttpResponse<String> post(String name, Object request) {
    return send(
        HttpRequest.newBuilder(at(name))
            .POST(
                HttpRequest.BodyPublishers.ofString(
                    request instanceof String text
                        ? text.replace('\'', '"')
                        : request.toString())));
  }

  JsonNode ask(String name, Object request) {
    HttpResponse<String> reply = post(name, request);
    assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
    try {
      return Json.mapper().readTree(reply.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The state of the run once it has ended, or has reached a stage that passes a test. */
  JsonNode awaitRun(Predicate<String> stage) {
    JsonNode run = ask("progress", "{}");
    while (run.path("status").asText().equals("running")
        && !stage.test(run.path("stage").asText())) {
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(20));
      run = ask("progress", "{}");
    }
    return run;
  }

  static HttpResponse<String> send(HttpRequest.Builder request) {
    return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
  }

  /** Runs a line as a shell would, with cmc as a function. */
  static void inShell(Path folder, String line) throws IOException, InterruptedException {
    String function =
        CMC.stream()
            .map(word -> "'" + word + "'")
            .collect(Collectors.joining(" ", "cmc() { ", " \"$@\"; }; "));
    Process shell =
        new ProcessBuilder("sh", "-c", function + line)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String said = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(shell.waitFor()).as(said).isZero();
  }

  /** Every file and folder below this one, hidden ones too. */
  static List<String> tree(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.skip(1).map(path -> folder.relativize(path).toString()).sorted().toList();
    }
  }

  @Override
  public void close() {
    try {
      server.close();
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }
}
