package io.nrbac.review;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The health of one node. Immutable.
 *
 * @param available false while the node denies everything
 * @param problem why the store could not be asked the last time, or null if it could
 * @param lag how long ago the store last confirmed the revision
 * @param cachedSessions how many sessions have computed permissions in the cache
 * @param cachedBytes about how much memory they take
 * @param computations how often a session's permissions in a namespace have been computed
 */
public record Status(
    boolean available,
    @Nullable String problem,
    long revision,
    Duration lag,
    long cachedSessions,
    long cachedBytes,
    long computations) {}
