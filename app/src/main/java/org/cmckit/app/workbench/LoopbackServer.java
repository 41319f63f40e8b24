package org.cmckit.app.workbench;

import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_SEE_OTHER;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import com.google.common.base.Throwables;
import com.google.common.net.InetAddresses;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.cmckit.app.command.FlagWording;
import org.cmckit.app.output.JsonText;
import org.cmckit.app.settings.Json;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.internal.Text;
import org.cmckit.core.internal.checks.Checks;

/**
 * The workbench over HTTP. The page is at {@code /?token=TOKEN}, and all else below {@code
 * /TOKEN/}. A cookie would be sent to every other server on this computer too.
 */
final class LoopbackServer implements AutoCloseable {
  private static final int MOST_REQUEST_BYTES = 4 << 20;
  private static final String HTML = "text/html";
  private static final String JSON = "application/json";
  private static final String OWN_PAGE =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; frame-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  /** Anybody may have written a report, so it gets an origin of its own, which the gate refuses. */
  private static final String REPORT =
      "sandbox allow-scripts allow-downloads allow-modals; default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:; form-action 'none'; frame-ancestors 'self'";

  static {
    // Otherwise each answer waits 40 ms for an acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  private record Reply(int status, String type, String body, String policy) {
    static Reply ok(String type, String body) {
      return new Reply(HTTP_OK, type, body, OWN_PAGE);
    }

    static Reply error(int status, String message) {
      return new Reply(
          status, JSON, JsonText.compact(Json.object().put("error", message)), OWN_PAGE);
    }
  }

  private final Gate gate = new Gate();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Workbench workbench;
  private final HttpServer server;

  /** Starts to listen, on any free port if this is 0. */
  LoopbackServer(int port, Workbench workbench) {
    this.workbench = workbench;
    try {
      server =
          HttpServer.create(new InetSocketAddress(InetAddresses.forString("127.0.0.1"), port), 0);
    } catch (IOException e) {
      throw Checks.invalid(
          "Cannot listen on port %d (%s). Choose another with --port, or leave that out.",
          port, e.getMessage());
    }
    server.createContext("/", this::serve);
    server.setExecutor(threads);
    server.start();
  }

  URI address() {
    return at("?token=" + gate.token());
  }

  URI addressForOneVisit() {
    return at("?pass=" + gate.pass());
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private URI at(String query) {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/" + query);
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = guarded(exchange);
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", reply.type + "; charset=utf-8");
      headers.set("Content-Security-Policy", reply.policy);
      headers.set("Cache-Control", "no-store");
      headers.set("Referrer-Policy", "same-origin");
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Cross-Origin-Resource-Policy", "same-origin");
      byte[] body = reply.body.getBytes(StandardCharsets.UTF_8);
      boolean empty = body.length == 0 || exchange.getRequestMethod().equals("HEAD");
      exchange.sendResponseHeaders(reply.status, empty ? -1 : body.length);
      if (!empty) {
        exchange.getResponseBody().write(body);
      }
    }
  }

  private Reply guarded(HttpExchange exchange) {
    try {
      Gate.requireOwnSite(exchange.getRequestHeaders());
      return route(exchange);
    } catch (Refusal e) {
      return Reply.error(HTTP_FORBIDDEN, String.valueOf(e.getMessage()));
    } catch (InvalidInputException | IOException e) {
      return Reply.error(HTTP_BAD_REQUEST, FlagWording.of(String.valueOf(e.getMessage())));
    } catch (OutOfMemoryError e) {
      return Reply.error(
          HTTP_INTERNAL_ERROR,
          Text.format(
              "Java's %d MB of memory ran out. Start cmc open with more, such as JAVA_OPTS=-Xmx8g.",
              Runtime.getRuntime().maxMemory() >> 20));
    } catch (RuntimeException e) {
      return Reply.error(
          HTTP_INTERNAL_ERROR,
          "This is a fault in cmckit or a plug-in. Please report it with these lines:\n"
              + Throwables.getStackTraceAsString(e));
    }
  }

  private Reply route(HttpExchange exchange) throws IOException {
    URI uri = exchange.getRequestURI();
    List<String> steps =
        Splitter.on('/').omitEmptyStrings().splitToList(String.valueOf(uri.getRawPath()));
    if (steps.isEmpty()) {
      if (gate.takesPass(parameter(uri, "pass"))) {
        exchange.getResponseHeaders().set("Location", "/?token=" + gate.token());
        return new Reply(HTTP_SEE_OTHER, HTML, "", OWN_PAGE);
      }
      gate.requireToken(parameter(uri, "token"));
      return Reply.ok(HTML, resource("index.html").orElseThrow().replace("TOKEN", gate.token()));
    }
    gate.requireToken(steps.get(0));
    String name = String.join("/", steps.subList(1, steps.size()));
    Optional<Reply> reply;
    if (exchange.getRequestMethod().equals("POST")) {
      reply =
          workbench
              .answer(name, request(exchange))
              .map(json -> Reply.ok(JSON, JsonText.compact(json)));
    } else if (name.equals("report")) {
      String links = "<script>" + resource("report-links.js").orElseThrow() + "</script>";
      reply =
          Optional.of(
              new Reply(HTTP_OK, HTML, workbench.report(parameter(uri, "folder")) + links, REPORT));
    } else {
      reply =
          Optional.of(name)
              .filter(file -> file.matches("[a-z-]+\\.(js|css)"))
              .flatMap(
                  file ->
                      resource(file.equals("page.css") ? "/org/cmckit/app/report/page.css" : file))
              .map(text -> Reply.ok(name.endsWith(".js") ? "text/javascript" : "text/css", text));
    }
    return reply.orElseGet(() -> Reply.error(HTTP_NOT_FOUND, "There is no such page."));
  }

  private static ObjectNode request(HttpExchange exchange) throws IOException {
    if (Json.mapper().readTree(exchange.getRequestBody().readNBytes(MOST_REQUEST_BYTES))
        instanceof ObjectNode request) {
      return request;
    }
    throw Checks.invalid("A request must be a JSON object.");
  }

  private static String parameter(URI uri, String name) {
    return Splitter.on('&')
        .splitToStream(Objects.requireNonNullElse(uri.getRawQuery(), ""))
        .filter(pair -> pair.startsWith(name + "="))
        .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), StandardCharsets.UTF_8))
        .findFirst()
        .orElse("");
  }

  private static Optional<String> resource(String name) {
    try (InputStream in = LoopbackServer.class.getResourceAsStream(name)) {
      return in == null
          ? Optional.empty()
          : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
