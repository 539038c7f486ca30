package io.nrbac.store;

/**
 * A store's place in its history. Immutable.
 *
 * @param revision how many commits there have been
 * @param token unique to the commit, so that a store which was restored from a backup and then
 *     changed is not mistaken for the one that had the same revision before
 * @param nextId the id that the next new thing gets
 */
public record Head(long revision, String token, int nextId) {
  /** The head of a store that has had no commit. */
  public static final Head EMPTY = new Head(0, "", 1);
}
