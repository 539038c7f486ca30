package io.nrbac.change;

/**
 * The policy has changed since the revision that a change was based on. Nothing was changed. Safe
 * to hand to another thread.
 */
public final class OutdatedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes one whose message says what has changed. */
  public OutdatedException(String message) {
    super(message);
  }
}
