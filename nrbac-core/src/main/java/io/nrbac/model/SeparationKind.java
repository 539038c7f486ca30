package io.nrbac.model;

import io.nrbac.text.InputException;

/** When a separation of duty holds. Immutable. */
public enum SeparationKind {
  /** No user is authorized for too many of the roles. */
  STATIC,
  /** No session has too many of the roles active. */
  DYNAMIC;

  /**
   * Reads a kind's word.
   *
   * @throws InputException if it is neither
   */
  public static SeparationKind parse(String word) {
    return Keywords.parse(values(), "a kind of separation", word);
  }

  /** Returns the word that files and commands use. */
  public String word() {
    return Keywords.word(this);
  }
}
