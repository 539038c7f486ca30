package io.nrbac.review;

import java.util.List;

/**
 * Why a check came out as it did. It names roles and resources, so it is for administrators and
 * logs, not for the person who was denied. Immutable.
 *
 * @param message the reason in a sentence or two
 * @param roles on an allow, the chain from the assigned role down to the one with the grant; on a
 *     denial, the roles that the cause is about
 * @param revision the revision of the policy that was judged
 */
public record Explanation(Cause cause, String message, List<String> roles, long revision) {
  /** The deciding fact. */
  public enum Cause {
    /** An active role has, or inherits, a grant that covers the permission. */
    GRANTED,
    /** The node cannot vouch for its policy, and denies everything. */
    UNAVAILABLE,
    /** The id is not declared. The message says if that also keeps its groups' roles from it. */
    UNKNOWN_USER,
    UNKNOWN_NAMESPACE,
    UNKNOWN_RESOURCE,
    UNKNOWN_OPERATION,
    DISABLED_USER,
    DISABLED_NAMESPACE,
    DISABLED_RESOURCE,
    DISABLED_ROLE,
    /** The assignment that would allow it, or its prerequisite, has ended. */
    EXPIRED,
    /** The assignment that would allow it, or its prerequisite, has not begun. */
    NOT_BEGUN,
    /** The user holds a role that would allow it, but it is not active in the session. */
    NOT_ACTIVE,
    /** The user holds none of the roles that would allow it. */
    NOT_GRANTED
  }

  /** Copies the roles. */
  public Explanation {
    roles = List.copyOf(roles);
  }

  /** Tells whether the check allows. */
  public boolean allowed() {
    return cause == Cause.GRANTED;
  }

  /** Returns the answer, the reason and the revision on one line. */
  @Override
  public String toString() {
    return (allowed() ? "allow: " : "deny: ") + message + " (revision " + revision + ")";
  }
}
