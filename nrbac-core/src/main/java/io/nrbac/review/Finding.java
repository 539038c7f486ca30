package io.nrbac.review;

/** Something in a policy that breaks no rule but is probably not meant. Immutable. */
public record Finding(Kind kind, String namespace, String message) {
  /** What was found. */
  public enum Kind {
    /** The namespace has no enabled administrator. */
    NO_ADMINISTRATOR,
    /** Nobody holds the role, directly or by inheritance, now or in future. */
    UNUSED_ROLE,
    /** Another assignment gives the role for at least as long. */
    REDUNDANT_ASSIGNMENT,
    /** The assignment, or its prerequisite, has ended. */
    EXPIRED_ASSIGNMENT,
    /** A role stays in force though its prerequisite, or the only way to that, is disabled. */
    DISABLED_PREREQUISITE
  }
}
