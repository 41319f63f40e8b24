package org.cmckit.app.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.NullNode;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cmckit.testing.ProjectFiles;

/**
 * Headless Chromium on local files and on a test's own server, driven through its DevTools
 * protocol.
 */
public final class Browser implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int PATIENCE_S = 120;
  private static final String FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
          + " --disable-component-update --disable-sync --remote-debugging-port=0"
          + " --window-size=1200,900";

  private final Process process;
  private final WebSocket socket;
  private final Map<Integer, CompletableFuture<JsonNode>> replies = new ConcurrentHashMap<>();
  private final List<String> complaints = new CopyOnWriteArrayList<>();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private volatile CompletableFuture<Boolean> loaded = new CompletableFuture<>();
  private String session = "";

  /** Starts the browser. Without one the test is skipped, or fails in CI. */
  public Browser(Path profile) throws IOException, InterruptedException {
    Optional<Path> program = find();
    ProjectFiles.require(program.isPresent(), "there is no chromium or google-chrome on the PATH");
    List<String> command = new ArrayList<>(List.of(program.orElseThrow().toString()));
    command.addAll(List.of(FLAGS.split(" ")));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox");
    }
    command.addAll(List.of("--user-data-dir=" + profile, "about:blank"));
    ProcessBuilder launch = new ProcessBuilder(command);
    launch.environment().put("TMPDIR", profile.toString());
    process =
        launch
            .redirectErrorStream(true)
            .redirectOutput(profile.resolve("browser.log").toFile())
            .start();
    socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(address(profile), new Listener())
            .join();
    newTab();
  }

  /** Opens a tab, to which all later calls go, and returns its name. */
  public String newTab() {
    session =
        attach(send("Target.createTarget", Map.of("url", "about:blank")).path("targetId").asText());
    Stream.of("Page", "Runtime", "Log", "Network").forEach(d -> send(d + ".enable", Map.of()));
    return session;
  }

  /** Brings a tab to the front. */
  public void useTab(String name) {
    session = name;
    send("Page.bringToFront", Map.of());
  }

  private String attach(String target) {
    return send("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
        .path("sessionId")
        .asText();
  }

  void open(Path page) {
    open(page.toUri());
  }

  public void open(URI page) {
    complaints.clear();
    requests.clear();
    loaded = new CompletableFuture<>();
    send("Page.navigate", Map.of("url", page.toString()));
    loaded.orTimeout(PATIENCE_S, TimeUnit.SECONDS).join();
  }

  /** The value of a JavaScript expression, once any promise has settled. */
  public JsonNode evaluate(String expression) {
    JsonNode reply =
        send(
            "Runtime.evaluate",
            Map.of("expression", expression, "returnByValue", true, "awaitPromise", true));
    if (reply.has("exceptionDetails")) {
      throw new AssertionError(reply.path("exceptionDetails").toString());
    }
    return reply.at("/result/value");
  }

  /** The first value of an expression that is true by JavaScript's rules. */
  public JsonNode await(String expression) {
    return poll(() -> evaluate("(" + expression + ") || null"), expression);
  }

  /** The same within the page's sandboxed frame, which has a process of its own. */
  public JsonNode awaitInFrame(String expression) {
    String page = session;
    JsonNode frame =
        poll(
            () ->
                send("Target.getTargets", Map.of())
                    .path("targetInfos")
                    .valueStream()
                    .filter(
                        target ->
                            target.path("type").asText().equals("iframe")
                                && target.path("url").asText().startsWith("http"))
                    .findFirst()
                    .orElse(NullNode.instance),
            "a frame");
    session = attach(frame.path("targetId").asText());
    try {
      return await(expression);
    } finally {
      session = page;
    }
  }

  /**
   * Presses the mouse at one share of an element's width and lets go at another, as a person would.
   */
  public void drag(String element, double from, double to) {
    JsonNode box =
        await(
            "(e => e?.getBoundingClientRect().width && (e.scrollIntoView({block: 'center'}), e.getBoundingClientRect().toJSON()))("
                + element
                + ")");
    for (String type : List.of("mousePressed", "mouseMoved", "mouseReleased")) {
      double x =
          box.path("x").asDouble()
              + box.path("width").asDouble() * (type.equals("mousePressed") ? from : to);
      double y = box.path("y").asDouble() + box.path("height").asDouble() / 2;
      send(
          "Input.dispatchMouseEvent",
          Map.of("type", type, "x", x, "y", y, "button", "left", "buttons", 1, "clickCount", 1));
    }
  }

  public void click(String element) {
    drag(element, 0.5, 0.5);
  }

  /** Presses keys by their names, such as "Tab", "m" or "Control+z". */
  public void press(String... keys) {
    for (String key : keys) {
      String name = key.replace("Control+", "");
      int code = Map.of("Tab", 9, "Enter", 13).getOrDefault(name, 0);
      for (String type : List.of("keyDown", "keyUp")) {
        send(
            "Input.dispatchKeyEvent",
            Map.of(
                "type",
                type,
                "key",
                name,
                "windowsVirtualKeyCode",
                code,
                "text",
                name.equals("Enter") ? "\r" : "",
                "modifiers",
                name.equals(key) ? 0 : 2));
      }
    }
  }

  /** Types over what the focused field holds. */
  public void type(String text) {
    evaluate("document.activeElement.select()");
    send("Input.insertText", Map.of("text", text));
  }

  private JsonNode poll(Supplier<JsonNode> value, String what) {
    for (long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_S);
        System.nanoTime() - end < 0;
        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(50))) {
      JsonNode now = value.get();
      if (!now.isNull()) {
        return now;
      }
    }
    throw new AssertionError(
        "Waited in vain for "
            + what
            + ". The page says: "
            + evaluate("document.body.innerText")
            + complaints);
  }

  /** What reached the console since the page was opened, uncaught errors included. */
  public List<String> complaints() {
    return List.copyOf(complaints);
  }

  /** What the page asked for, apart from the data within it. */
  public List<String> requests() {
    return requests.stream().filter(url -> !url.startsWith("data:")).toList();
  }

  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    socket.abort();
    process.destroy();
    process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join().destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  private JsonNode send(String method, Map<String, Object> parameters) {
    int id = replies.size() + 1;
    CompletableFuture<JsonNode> reply = new CompletableFuture<>();
    replies.put(id, reply);
    var message = JSON.createObjectNode().put("id", id).put("method", method);
    message.set("params", JSON.valueToTree(parameters));
    if (!session.isEmpty()) {
      message.put("sessionId", session);
    }
    socket.sendText(message.toString(), true).join();
    JsonNode answer = reply.orTimeout(PATIENCE_S, TimeUnit.SECONDS).join();
    if (answer.has("error")) {
      throw new AssertionError(method + ": " + answer.path("error"));
    }
    return answer.path("result");
  }

  private URI address(Path profile) throws IOException, InterruptedException {
    Path file = profile.resolve("DevToolsActivePort");
    for (int tries = 0; tries < 20 * PATIENCE_S && process.isAlive(); tries++) {
      List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
      if (lines.size() == 2) {
        return URI.create("ws://127.0.0.1:" + lines.get(0) + lines.get(1));
      }
      Thread.sleep(50);
    }
    process.destroyForcibly();
    throw new AssertionError(
        "The browser did not start: " + Files.readString(profile.resolve("browser.log")));
  }

  private static Optional<Path> find() {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .flatMap(
            folder ->
                Stream.of("chromium", "chromium-browser", "google-chrome")
                    .map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private void receive(JsonNode message) {
    Optional.ofNullable(replies.get(message.path("id").asInt()))
        .ifPresent(reply -> reply.complete(message));
    switch (message.path("method").asText()) {
      case "Page.loadEventFired" -> loaded.complete(true);
      case "Network.requestWillBeSent" -> requests.add(message.at("/params/request/url").asText());
      case "Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded" ->
          complaints.add(message.path("params").toString());
      default -> {}
    }
  }

  private final class Listener implements WebSocket.Listener {
    private final StringBuilder text = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      text.append(part);
      if (last) {
        try {
          receive(JSON.readTree(text.toString()));
        } catch (JsonProcessingException e) {
          throw new UncheckedIOException(e);
        }
        text.setLength(0);
      }
      from.request(1);
      return CompletableFuture.completedFuture(true);
    }
  }
}
