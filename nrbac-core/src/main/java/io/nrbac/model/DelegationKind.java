package io.nrbac.model;

/**
 * The five relations of ARBAC97, each of which lets an officer make one kind of change. Immutable.
 */
public enum DelegationKind {
  /** URA97: assign roles of a range to users who meet a condition. */
  CAN_ASSIGN,
  /** URA97: take roles of a range from users who meet a condition. */
  CAN_REVOKE,
  /** PRA97: grant to roles of a range the permissions that meet a condition. */
  CAN_ASSIGNP,
  /** PRA97: take from roles of a range the grants that meet a condition. */
  CAN_REVOKEP,
  /** RRA97: create, delete and relate roles inside an encapsulated range. */
  CAN_MODIFY;

  /**
   * Reads a kind's word, such as {@code can-assign}.
   *
   * @throws io.nrbac.text.InputException if it is none
   */
  public static DelegationKind parse(String word) {
    return Keywords.parse(values(), "a kind of rule", word);
  }

  /** Returns the word that files and commands use. */
  public String word() {
    return Keywords.word(this);
  }

  /** Tells whether rules of this kind may have a prerequisite condition. */
  public boolean hasCondition() {
    return this != CAN_MODIFY;
  }
}
