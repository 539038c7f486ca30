package io.nrbac.review;

import org.jspecify.annotations.Nullable;

/**
 * One of a role's own grants. A null part covers all. Immutable.
 *
 * @param text the grant as {@code revoke} takes it
 */
public record GrantInfo(
    String text,
    @Nullable String resource,
    @Nullable String operation,
    @Nullable String instance) {}
