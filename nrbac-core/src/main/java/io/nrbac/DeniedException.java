package io.nrbac;

import io.nrbac.internal.message.Quoting;

/**
 * Access was denied. The message is for the log, not for the client. Safe to hand to another
 * thread.
 */
public final class DeniedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What a client may be told. */
  public enum Reason {
    /** Nobody is signed in: HTTP 401. */
    ANONYMOUS,
    /** The user lacks the permission: HTTP 403. */
    FORBIDDEN,
    /** The node cannot vouch for its policy: HTTP 503. */
    UNAVAILABLE
  }

  private final Reason reason;

  /** Makes a denial. The message is put on one line. */
  public DeniedException(Reason reason, String message) {
    super(Quoting.oneLine(message));
    this.reason = reason;
  }

  /** Returns the kind of denial. */
  public Reason reason() {
    return reason;
  }
}
