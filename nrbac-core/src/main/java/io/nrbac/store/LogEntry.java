package io.nrbac.store;

import java.time.Instant;

/**
 * A change as one namespace's audit trail shows it. Immutable.
 *
 * @param revision the commit that made it
 * @param position its place among that commit's entries, from 0
 * @param time when it was made, to the millisecond
 * @param actor the user who made it, or empty for the operator
 * @param namespaceId whose trail it is in
 * @param namespace that namespace's path at the time
 * @param change the change, in the words of the command line
 */
public record LogEntry(
    long revision,
    int position,
    Instant time,
    String actor,
    int namespaceId,
    String namespace,
    String change) {}
