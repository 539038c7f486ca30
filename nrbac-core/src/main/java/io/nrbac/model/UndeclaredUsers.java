package io.nrbac.model;

import io.nrbac.text.InputException;

/** What a login gets when the policy does not declare its id. The root sets it. Immutable. */
public enum UndeclaredUsers {
  /** The roles of its groups, as if it were at home in the root. This is the default. */
  GROUPS,
  /** No role at all. */
  NOTHING;

  /**
   * Reads a setting's word.
   *
   * @throws InputException if it is neither of them
   */
  public static UndeclaredUsers parse(String word) {
    return Keywords.parse(values(), "a setting for undeclared users", word);
  }

  /** Returns the word that files and commands use. */
  public String word() {
    return Keywords.word(this);
  }
}
