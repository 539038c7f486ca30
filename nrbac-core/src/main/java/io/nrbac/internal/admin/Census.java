package io.nrbac.internal.admin;

import io.nrbac.internal.snapshot.Trie;
import io.nrbac.model.Limits;
import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * How much each namespace of one snapshot holds. It is kept up from commit to commit, so that
 * holding a change against the limits costs the same in a policy of any size. Immutable.
 */
public final class Census {
  private final Limits limits;
  private final Trie<Integer, Tally.Use> uses;
  private final int rootId;

  Census(Limits limits, Trie<Integer, Tally.Use> uses, int rootId) {
    this.limits = limits;
    this.uses = uses;
    this.rootId = rootId;
  }

  /** The census of the empty policy. */
  public static Census empty(Limits limits) {
    return new Census(limits, Trie.empty(), 0);
  }

  public Limits limits() {
    return limits;
  }

  /** Returns the census after a commit, which must fit the policy that this one counts. */
  public Census after(Delta delta) {
    return after(delta.removed(), delta.added());
  }

  /** Returns the census of a whole policy, under the same limits. */
  public Census of(List<Fact> facts) {
    return empty(limits).after(List.of(), facts);
  }

  private Census after(List<Fact> removed, List<Fact> added) {
    Tally tally = tally();
    // A parent is always older than its children.
    added.stream()
        .filter(Fact.Namespace.class::isInstance)
        .map(Fact.Namespace.class::cast)
        .sorted(Comparator.comparingInt(Fact.Namespace::id))
        .forEach(tally::open);
    added.forEach(fact -> tally.count(fact, 1));
    removed.forEach(fact -> tally.count(fact, -1));
    return tally.finish();
  }

  /** Tells whether each of these namespaces holds as much here as in another census. */
  public boolean agrees(Census other, Collection<Integer> namespaces) {
    Tally mine = tally();
    Tally theirs = other.tally();
    return namespaces.stream().allMatch(id -> mine.records(id) == theirs.records(id));
  }

  /** Tells whether one of these namespaces has grown past its share since an earlier census. */
  public boolean hasOutgrown(Census earlier, Collection<Integer> namespaces) {
    Tally now = tally();
    Tally before = earlier.tally();
    return namespaces.stream()
        .anyMatch(id -> now.records(id) > Math.max(now.share(id), before.records(id)));
  }

  Tally tally() {
    return new Tally(limits, uses, rootId);
  }
}
