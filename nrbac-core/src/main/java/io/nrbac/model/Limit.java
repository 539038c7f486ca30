package io.nrbac.model;

import java.util.Locale;

/**
 * Something of which an administrator can have only so much. {@link Limits} gives each a figure.
 * Later versions may add more. Immutable.
 */
public enum Limit {
  /** The direct children of one namespace. */
  CHILDREN(50_000),
  /** The operations, which belong to the root. */
  OPERATIONS(10_000),
  /** The users of one home. Below the root, the markers of its former users count too. */
  USERS(2_000_000),
  /** The resources of one namespace. */
  RESOURCES(100_000),
  /** The regular roles of one namespace. */
  ROLES(50_000),
  /** The grants of one namespace. */
  GRANTS(1_000_000),
  /** The edges of one namespace's role hierarchy. */
  INHERITANCES(100_000),
  /** The prerequisites of all the roles of one namespace. */
  REQUIREMENTS(20_000),
  /** The separations of one namespace. */
  SEPARATIONS(20_000),
  /** The assignments that one namespace makes, including its children's administrators. */
  ASSIGNMENTS(5_000_000),
  /** The assignments of groups in one namespace. */
  GROUP_ASSIGNMENTS(100_000),
  /** The rules of delegation of one namespace. */
  DELEGATIONS(2_000),
  /** The settings of one namespace. */
  SETTINGS(100),
  /**
   * The records of one child of the root, with everything below it. A namespace further down may
   * take nine tenths of what the rest of its parent's tree leaves.
   */
  TREE_RECORDS(300_000),
  /**
   * The changes of one batch, or the statements of one import. A strong revocation or an officer's
   * change counts once more for each hundred roles, edges and rules of its namespace.
   */
  BATCH_CHANGES(200_000),
  /** The records that one batch writes or removes, including its lines in the audit trails. */
  BATCH_RECORDS(240_000),
  /** The seconds for which one batch's changes may be worked on. */
  BATCH_SECONDS(120);

  private final int byDefault;

  Limit(int byDefault) {
    this.byDefault = byDefault;
  }

  /** Returns the name in properties and refusals, such as {@code batch-changes}. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  int byDefault() {
    return byDefault;
  }
}
