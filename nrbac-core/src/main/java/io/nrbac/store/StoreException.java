package io.nrbac.store;

import org.jspecify.annotations.Nullable;

/** A store could not be read or written. The message says what to do, and holds no password. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A failure with no underlying exception. */
  public StoreException(String message) {
    super(message);
  }

  /** A failure with its cause. */
  public StoreException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Says that what is stored makes no sense; {@code what} is a clause that says how. */
  public static StoreException damaged(String what, @Nullable Throwable cause) {
    return new StoreException(
        "The store is damaged: " + what + ". Restore it from a backup.", cause);
  }
}
