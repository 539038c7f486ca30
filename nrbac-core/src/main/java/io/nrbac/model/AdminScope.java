package io.nrbac.model;

import io.nrbac.text.InputException;

/** What a namespace's administrative role {@code SO} covers. It is fixed at creation. Immutable. */
public enum AdminScope {
  /** The built-in resources only: the paper's Definition 4. */
  MINIMAL,
  /** The built-in resources, and {@code *:*} in the namespace. */
  FULL,
  /** As {@link #MINIMAL}, and its holders may hold no regular role in the namespace. */
  SEPARATED;

  /**
   * Reads a scope's word.
   *
   * @throws InputException if it is none of them
   */
  public static AdminScope parse(String word) {
    return Keywords.parse(values(), "an administrator scope", word);
  }

  /** Returns the word that files and commands use. */
  public String word() {
    return Keywords.word(this);
  }
}
