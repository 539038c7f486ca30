package io.nrbac.change;

import static java.util.Objects.requireNonNull;

/**
 * A refusal. Nothing was changed, and the message says what to do. Safe to hand to another thread.
 */
public final class RefusedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Refusal code;
  private final int index;

  /** A refusal of the first or only change. */
  public RefusedException(Refusal code, String message) {
    this(code, message, 0);
  }

  /** A refusal of a batch, for the change at the index. */
  public RefusedException(Refusal code, String message, int index) {
    super(message);
    this.code = code;
    this.index = index;
  }

  /** Returns the reason, for programs. */
  public Refusal code() {
    return code;
  }

  /** Returns which change of the batch was refused, counted from 0. */
  public int index() {
    return index;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
