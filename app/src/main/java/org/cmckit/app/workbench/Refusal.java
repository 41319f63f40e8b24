package org.cmckit.app.workbench;

/** A request that is not allowed, whatever the files hold. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  Refusal(String message) {
    super(message);
  }
}
