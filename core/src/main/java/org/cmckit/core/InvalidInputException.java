package org.cmckit.core;

/** Data or settings that cannot be analysed. The message names the cause and the remedy. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message is fit to show to the user as it is. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates an exception that also keeps the failure behind it. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
