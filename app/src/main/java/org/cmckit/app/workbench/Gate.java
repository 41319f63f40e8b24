package org.cmckit.app.workbench;

import com.sun.net.httpserver.Headers;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;

/** Admits only requests with the token, that name this computer, and that no other site made. */
final class Gate {
  /** Any port, since a tunnel may have another at its near end. */
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d{1,5})?");

  private static final int TOKEN_BYTES = 24;

  private final String token = secret();
  private final String pass = secret();
  private final AtomicBoolean passUsed = new AtomicBoolean();

  String token() {
    return token;
  }

  /**
   * Admits one visit. Other users of the computer can read the arguments that a browser is started
   * with.
   */
  String pass() {
    return pass;
  }

  /** Refuses another site's name for this computer, and a request from another site's page. */
  static void requireOwnSite(Headers headers) {
    List<String> hosts = headers.getOrDefault("Host", List.of());
    if (hosts.size() != 1 || !LOOPBACK.matcher(hosts.get(0)).matches()) {
      throw new Refusal("The workbench answers only as 127.0.0.1 or localhost.");
    }
    if (!headers.getOrDefault("Origin", List.of()).stream()
        .allMatch(("http://" + hosts.get(0))::equalsIgnoreCase)) {
      throw new Refusal("The workbench answers only its own pages.");
    }
  }

  void requireToken(String given) {
    if (!same(given, token)) {
      throw new Refusal(
          "Use the whole address that cmc open printed. Its token is new at each start.");
    }
  }

  boolean takesPass(String given) {
    return same(given, pass) && !passUsed.getAndSet(true);
  }

  private static boolean same(String given, String secret) {
    return MessageDigest.isEqual(
        secret.getBytes(StandardCharsets.UTF_8), given.getBytes(StandardCharsets.UTF_8));
  }

  private static String secret() {
    byte[] bytes = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}
