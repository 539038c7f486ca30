package io.nrbac.internal.admin;

import io.nrbac.internal.snapshot.Facts;
import io.nrbac.internal.snapshot.Rules;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Trie;
import io.nrbac.model.Limits;
import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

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
  public Census after(Snapshot counted, Delta delta) {
    Tally tally = tallyWith(delta.added());
    delta.replaced().forEach(fact -> tally.replace(former(counted, fact), fact));
    delta.removed().forEach(fact -> tally.count(fact, -1));
    return tally.finish();
  }

  /** Returns the census of a whole policy, under the same limits. */
  public Census of(List<Fact> facts) {
    return empty(limits).tallyWith(facts).finish();
  }

  /** Returns the fact that one replaces, or one that counts the same. */
  private static Fact former(Snapshot snapshot, Fact fact) {
    return switch (fact.type()) {
      case NAMESPACE -> snapshot.space(((Fact.Namespace) fact).id()).fact();
      case OPERATION -> snapshot.operations().get(((Fact.Operation) fact).id());
      case USER -> snapshot.users().byId().require(((Fact.User) fact).id());
      case RESOURCE -> rules(snapshot, fact).resources().get(((Fact.Resource) fact).id());
      case ROLE -> rules(snapshot, fact).roles().get(((Fact.Role) fact).id()).fact();
      case SEPARATION -> rules(snapshot, fact).separations().get(((Fact.Separation) fact).id());
      case DELEGATION -> rules(snapshot, fact).delegations().require(((Fact.Delegation) fact).id());
      case MARKER -> snapshot.users().markers().require(((Fact.Marker) fact).hash());
      case GRANT, INHERITANCE, REQUIREMENT, ASSIGNMENT, GROUP_ASSIGNMENT, SETTING -> fact;
    };
  }

  private static Rules rules(Snapshot snapshot, Fact fact) {
    return snapshot.space(Facts.namespaceOf(fact)).rules();
  }

  private Tally tallyWith(List<Fact> added) {
    Tally tally = tally();
    // A parent is always older than its children.
    added.stream()
        .filter(Fact.Namespace.class::isInstance)
        .map(Fact.Namespace.class::cast)
        .sorted(Comparator.comparingInt(Fact.Namespace::id))
        .forEach(tally::open);
    added.forEach(fact -> tally.count(fact, 1));
    return tally;
  }

  /**
   * Tells whether a batch that fitted an earlier census still fits. Each namespace needs room for
   * its growth, or as much room as it had then, since the batch may also have made room itself.
   */
  public boolean hasRoomFor(Map<Integer, Long> growth, Census earlier) {
    return growth.entrySet().stream()
        .allMatch(
            more -> room(more.getKey()) >= Math.min(more.getValue(), earlier.room(more.getKey())));
  }

  private long room(int namespaceId) {
    Tally tally = tally();
    return tally.share(namespaceId) - tally.records(namespaceId);
  }

  Tally tally() {
    return new Tally(limits, uses, rootId);
  }
}
