package io.nrbac;

/**
 * What {@link Operator#migrate} did. Immutable.
 *
 * @param migrated false if there was nothing to do, also because another node did it first
 * @param markers how many former users' ids were given a marker
 */
public record Migration(boolean migrated, int markers) {}
