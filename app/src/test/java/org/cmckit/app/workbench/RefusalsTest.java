package org.cmckit.app.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cmckit.app.Cmc;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the workbench must not give away, tried on a server and on files of the test's own. */
class RefusalsTest {
  private static final String SECRET = "Secret-name";
  private static final String ANALYSIS = "eeg: eeg\nemg: emg\nanalyses: detect\n";

  @TempDir static Path parent;
  private static Path folder;
  private static Path outside;
  private static Served served;

  @BeforeAll
  static void start() throws IOException {
    folder = Files.createDirectory(parent.resolve("open"));
    // Its name begins as the opened folder's does.
    outside = Files.createDirectory(parent.resolve("open-not"));
    Cmc.ok("simulate", folder.resolve("own.mat"), "--trials", 10, "--fs", 128, "--duration", 1);
    Files.copy(folder.resolve("own.mat"), outside.resolve("other.mat"));
    Files.writeString(
        outside.resolve("events.tsv"), "onset\tduration\ttrial_type\n1\t0\t" + SECRET + "\n");
    Files.writeString(outside.resolve("report.html"), SECRET);
    Files.writeString(
        outside.resolve("result.json"), "{\"formatVersion\": 1, \"command\": \"" + SECRET + "\"}");
    Files.createSymbolicLink(folder.resolve("linked.mat"), outside.resolve("other.mat"));
    Files.createSymbolicLink(folder.resolve("door"), outside);
    Files.createSymbolicLink(folder.resolve("dangling.mat"), outside.resolve("none.mat"));
    Files.createSymbolicLink(folder.resolve("alias.mat"), folder.resolve("own.mat"));
    Path bids = Files.createDirectory(folder.resolve("bids"));
    Files.copy(folder.resolve("own.mat"), bids.resolve("sub-1_eeg.mat"));
    Files.createSymbolicLink(bids.resolve("sub-1_events.tsv"), outside.resolve("events.tsv"));
    Path result = Files.createDirectory(folder.resolve("result"));
    Files.createSymbolicLink(result.resolve("report.html"), outside.resolve("report.html"));
    Files.createSymbolicLink(result.resolve("result.json"), outside.resolve("result.json"));
    served = Served.here(folder);
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  @Test
  void nothingIsServedWithoutTheToken() {
    assertThat(get(served.address()).statusCode()).isEqualTo(200);
    String token = served.address().getQuery().replace("token=", "");
    for (String path :
        List.of(
            "/",
            "/?token=",
            "/?token=" + token.substring(1),
            "/?token=" + token + "0",
            "/?pass=" + token,
            "/main.js",
            "/files",
            "/0" + token.substring(1) + "0/files",
            "/report?folder=result")) {
      URI uri = served.address().resolve(path);
      for (HttpResponse<String> reply :
          List.of(
              get(uri),
              Served.send(
                  HttpRequest.newBuilder(uri).POST(HttpRequest.BodyPublishers.ofString("{}"))))) {
        assertThat(reply.statusCode()).as(path).isEqualTo(403);
        assertThat(reply.body()).doesNotContain(token, "own.mat");
      }
    }
  }

  @Test
  void eachStartHasItsOwnTokenAndTheBrowsersPassServesOnce() {
    try (Workbench workbench = Served.workbench(folder, Optional.empty());
        LoopbackServer other = new LoopbackServer(0, workbench)) {
      assertThat(other.address()).hasHost("127.0.0.1");
      assertThat(other.address().getQuery()).isNotEqualTo(served.address().getQuery());
      assertThat(get(other.addressForOneVisit()).headers().firstValue("Location"))
          .hasValue("/?" + other.address().getQuery());
      assertThat(get(other.addressForOneVisit()).statusCode()).isEqualTo(403);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Host: 127.0.0.1:8000, 200",
    "Host: localhost:9, 200",
    "Host: localhost:9|Origin: http://localhost:9, 200",
    "Host: other.test, 403",
    "Host: localhost.other.test:9, 403",
    "Host: 127.0.0.1.other.test, 403",
    "Accept: */*, 403",
    "Host: localhost|Host: other.test, 403",
    "Host: localhost:9|Origin: http://other.test, 403",
    "Host: localhost:9|Origin: http://localhost:10, 403",
    "Host: localhost:9|Origin: null, 403"
  })
  void onlyLoopbacksNamesAndItsOwnPagesAreAnswered(String headers, int status) throws IOException {
    // Java's client would not send a Host of our choosing.
    try (Socket socket = new Socket(served.address().getHost(), served.address().getPort())) {
      socket
          .getOutputStream()
          .write(
              ("POST "
                      + served.at("files").getPath()
                      + " HTTP/1.1\r\n"
                      + headers.replace("|", "\r\n")
                      + "\r\nConnection: close\r\nContent-Length: 2\r\n\r\n{}")
                  .getBytes(StandardCharsets.UTF_8));

      assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
          .startsWith("HTTP/1.1 " + status)
          .doesNotContainIgnoringCase("Access-Control-Allow");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../open-not/other.mat",
        "OUTSIDE/other.mat",
        "linked.mat",
        "door/other.mat",
        "dangling.mat",
        "door/../open-not/other.mat",
        "none/../door/other.mat",
        "../open-not/none.mat"
      })
  void aRecordingIsNeitherReadNorMarkedNorAnalysedThroughAPathOrALinkThatLeaves(String name)
      throws IOException {
    List<String> before = Served.tree(parent);
    String options =
        "'options': {'file': '"
            + name.replace("OUTSIDE", outside.toString())
            + "', 'eeg': 'eeg', 'emg': 'emg'}";

    for (String request :
        List.of("recording", "findings", "prepared", "page", "marks", "mark", "run")) {
      assertRefused(
          served.post(
              request,
              "{" + options + ", 'command': 'detect', 'toS': 1, 'add': [{'channels': ['eeg']}]}"));
    }
    assertThat(Served.tree(parent)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"recording", "findings", "prepared", "run"})
  void aSidecarThatIsALinkIsNotRead(String request) {
    assertRefused(
        served.post(
            request,
            "{'command': 'detect', 'options': {'file': 'bids/sub-1_eeg.mat', 'eeg': 'eeg', 'emg': 'emg'}}"));
  }

  @ParameterizedTest
  @CsvSource({
    "detect, events",
    "detect, marks",
    "detect, runs",
    "detect, emg-file",
    "detect, positions",
    "locate, leadfield",
    "enhance, test",
    "compare, versus-file",
    "compare, versus-events"
  })
  void noOptionLeadsOutside(String command, String key) {
    assertRefused(
        served.post(
            "run",
            "{'command': '"
                + command
                + "', 'options': {'file': 'own.mat', 'eeg': 'eeg', 'emg': 'emg', '"
                + key
                + "': 'door/events.tsv'}}"));
  }

  @Test
  void aRequestChoosesNeitherTheOutputNorAProgramNorACommandThatWritesFiles() {
    for (String key : List.of("out", "plugins", "config")) {
      assertThat(
              served
                  .post(
                      "run",
                      "{'command': 'detect', 'options': {'file': 'own.mat', '" + key + "': 'x'}}")
                  .body())
          .contains("There is no key '" + key);
    }
    for (String command : List.of("convert", "simulate", "open")) {
      assertThat(served.post("run", "{'command': '" + command + "'}").statusCode()).isEqualTo(403);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "recordings: ../open-not/{subject}.mat",
        "recordings: door/other.mat",
        "recordings: link{subject}.mat",
        "recordings: own.mat\nout: ../written",
        "recordings: own.mat\nout: result",
        "recordings: own.mat\nparticipants: door/events.tsv",
        "recordings: bids/{subject}_eeg.mat",
        "recordings: own.mat\nplugins: ."
      })
  void aStudyStaysWithinTheFolderToo(String keys) throws IOException {
    Files.writeString(folder.resolve("study.yaml"), ANALYSIS + keys);

    assertRefused(served.post("run", "{'command': 'run', 'options': {'study': 'study.yaml'}}"));
  }

  @Test
  void resultsAndListsLeaveOutWhatLiesElsewhere() {
    for (String name : List.of("result", "door", "../open-not")) {
      assertRefused(get(served.at("report?folder=" + name)));
      assertRefused(served.post("result", "{'folder': '" + name + "'}"));
    }
    for (String name : List.of("../report/page.js", "%2e%2e/command/version.txt", "Gate.class")) {
      assertThat(get(URI.create(served.at("") + name)).statusCode()).isEqualTo(404);
    }
    JsonNode listed = served.ask("files", "{}");
    assertThat(listed.path("recordings").valueStream().map(JsonNode::asText))
        .containsExactly("alias.mat", "own.mat", "bids/sub-1_eeg.mat");
    assertThat(listed.toString()).doesNotContain(SECRET, "door", "sub-1_events");
    assertThat(served.ask("recording", "{'options': {'file': 'alias.mat'}}").path("channels"))
        .hasSize(2);
  }

  @Test
  void nothingIsWrittenThroughALinkThatHasTheWorkbenchsOwnNames() throws IOException {
    Path other = Files.createDirectory(parent.resolve("second"));
    Files.copy(folder.resolve("own.mat"), other.resolve("own.mat"));
    Files.createSymbolicLink(other.resolve(MarkBook.FOLDER), outside);
    Files.createSymbolicLink(other.resolve(Runner.FOLDER), outside);

    try (Served second = Served.here(other)) {
      assertRefused(
          second.post("mark", "{'options': {'file': 'own.mat'}, 'add': [{'channels': ['eeg']}]}"));
      assertRefused(second.post("run", "{'command': 'demo'}"));
    }
  }

  private static void assertRefused(HttpResponse<String> reply) {
    assertThat(reply.statusCode()).as(reply.body()).isEqualTo(403);
    assertThat(reply.body()).doesNotContain(SECRET);
  }

  private static HttpResponse<String> get(URI uri) {
    return Served.send(HttpRequest.newBuilder(uri));
  }
}
