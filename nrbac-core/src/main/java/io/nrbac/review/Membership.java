package io.nrbac.review;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A direct assignment. Immutable.
 *
 * @param role the role's full name
 * @param inForce false before it begins, once it or its prerequisite has expired, and while its
 *     user, role or namespace is disabled
 */
public record Membership(
    Holder holder, String role, @Nullable Instant from, @Nullable Instant until, boolean inForce) {}
