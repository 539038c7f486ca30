package io.nrbac.review;

/** What can be exported as CSV. The first three can be imported again. Immutable. */
public enum Table {
  /** Each role's own grants. */
  GRANTS,
  /** Each role's users and groups, with their dates. */
  ASSIGNMENTS,
  /** Each role's juniors. */
  INHERITANCE,
  /** Who can do what, now or after choosing a role, inherited rights included. */
  ACCESS
}
