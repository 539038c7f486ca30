package io.nrbac.store;

import org.jspecify.annotations.Nullable;

/**
 * A store could not be read or written. The message says what to do, and holds no password. Safe to
 * hand to another thread.
 */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean beforeCommit;

  /** A failure with no underlying exception. */
  public StoreException(String message) {
    this(message, null);
  }

  /** A failure with its cause. */
  public StoreException(String message, @Nullable Throwable cause) {
    this(message, cause, false);
  }

  private StoreException(String message, @Nullable Throwable cause, boolean beforeCommit) {
    super(message, cause);
    this.beforeCommit = beforeCommit;
  }

  /** Returns this failure as that of a commit which is known not to have happened. */
  public StoreException beforeCommit() {
    return new StoreException(getMessage() + " Nothing was changed.", getCause(), true);
  }

  /** Tells whether a commit is known not to have happened. If not, it may have. */
  public boolean isBeforeCommit() {
    return beforeCommit;
  }

  /** Says that what is stored makes no sense; {@code what} is a clause that says how. */
  public static StoreException damaged(String what, @Nullable Throwable cause) {
    return new StoreException(
        "The store is damaged: " + what + ". Restore it from a backup.", cause);
  }
}
