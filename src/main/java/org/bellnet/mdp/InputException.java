package org.bellnet.mdp;

/**
 * Input that cannot be used: an MDP, a file, a model or a setting. The message is written for the
 * user, and names the place and the cause.
 */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Creates the exception from a message for the user. */
  public InputException(String message) {
    super(message);
  }

  /** Creates the exception from a message for the user and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
