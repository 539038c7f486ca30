package io.nrbac.store;

/**
 * One step of a store's history. Immutable.
 *
 * @param parentToken the token of the head that it follows
 * @param head the head that it makes
 * @param delta what it does to the facts
 */
public record Commit(String parentToken, Head head, Delta delta) {
  /** Tells whether this is the step that comes right after the given head. */
  public boolean follows(Head parent) {
    return head.revision() == parent.revision() + 1 && parentToken.equals(parent.token());
  }
}
