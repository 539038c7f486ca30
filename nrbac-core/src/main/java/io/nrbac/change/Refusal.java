package io.nrbac.change;

/** Why a change, or a choice of roles, was refused. Immutable. */
public enum Refusal {
  /**
   * The actor lacks the active {@code SO} of the governing namespace, and no rule of delegation
   * covers the change; or there is no such namespace.
   */
  NOT_ADMINISTRATOR,
  /** What was named is not there, or is out of the namespace's sight. */
  NOT_FOUND,
  /** The name is taken. */
  ALREADY_EXISTS,
  /** A name, path, grant or value is malformed. */
  INVALID_NAME,
  /** The paper's Constraint 1: {@code SO} cannot be edited. */
  FIXED_ADMIN_ROLE,
  /** The paper's Constraint 2: resources named {@code nrbac.} are for {@code SO} alone. */
  RESERVED_RESOURCE,
  /** The roles are in different namespaces. */
  CROSS_NAMESPACE,
  /** A role would inherit or require itself. */
  CYCLE,
  /** A separation, a member limit, a prerequisite or a delegated range would be broken. */
  CONSTRAINT,
  /** An administrator tried to appoint or rename themselves. */
  SELF_APPOINTMENT,
  /** The root would be left without an enabled administrator. */
  LAST_ROOT_ADMIN,
  /** The namespace has children or users. */
  NOT_EMPTY,
  /** A separation, a rule of delegation or another role's prerequisite names the role. */
  IN_USE,
  /** A name, a path, a date, a number or a condition is past its limit. */
  LIMIT,
  /** The store cannot keep what the change needs, until its operator migrates it. */
  OLD_SCHEMA
}
