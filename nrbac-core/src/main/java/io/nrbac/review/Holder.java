package io.nrbac.review;

import io.nrbac.internal.text.Words;

/** A user, or a group that the login supplies. Immutable. */
public record Holder(String id, boolean isGroup) {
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
    return (isGroup ? "group " : "") + Words.word(id);
  }
}
