package io.nrbac.review;

/**
 * How near at hand a role or permission is for its holder. Each is more than the one before.
 * Immutable.
 */
public enum Availability {
  /** Not held. */
  NONE,
  /** Held through an assignment that has not begun. */
  LATER,
  /** Held, but inactive until the session chooses a role that gives it. */
  BY_CHOICE,
  /** A check allows it now. */
  NOW
}
