package io.nrbac.review;

/**
 * A holder's way to a role. Immutable.
 *
 * @param role the full name of the role that is reached
 * @param via the full name of the assigned role that is, or inherits, it
 */
public record Authorization(Holder holder, String role, String via, Availability availability) {}
