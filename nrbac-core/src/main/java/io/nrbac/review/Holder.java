package io.nrbac.review;

import io.nrbac.internal.text.Words;

/** A user, or a group that the login supplies. Immutable. */
public record Holder(String id, boolean isGroup) {
  /**
   * In a {@link Difference}, some logins that are not declared users. They gain or lose what their
   * groups hold when a marker, or the root's setting for such ids, changes. Its id is empty, which
   * no user's is.
   */
  public static final Holder UNDECLARED = user("");

  /** Names a user. */
  public static Holder user(String id) {
    return new Holder(id, false);
  }

  /** Names a group. */
  public static Holder group(String id) {
    return new Holder(id, true);
  }

  /** Returns the id as one word, after the word {@code group} for a group. */
  @Override
  public String toString() {
    if (equals(UNDECLARED)) {
      return "(undeclared ids)";
    }
    return (isGroup ? "group " : "") + Words.word(id);
  }
}
