package io.nrbac.internal.snapshot;

import io.nrbac.store.Commit;
import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Turns the facts and commits of a store into snapshots. */
public final class Facts {
  /** Whatever a fact refers to comes before it. A parent is always older than its children. */
  private static final Comparator<Fact> DEPENDENCY_ORDER =
      Comparator.comparing(Fact::type)
          .thenComparingInt(fact -> fact instanceof Fact.Namespace namespace ? namespace.id() : 0);

  private Facts() {}

  public static Snapshot load(Store.Contents contents) {
    Snapshot loaded =
        apply(
            Snapshot.EMPTY,
            new Commit("", contents.head(), new Delta(List.of(), List.of(), contents.facts())));
    if (loaded.isEmpty() != (contents.head().revision() == 0)) {
      throw StoreException.damaged("its revision and its namespaces do not match", null);
    }
    return loaded;
  }

  public static Snapshot apply(Snapshot before, Commit commit) {
    Delta delta = commit.delta();
    try {
      Snapshot snapshot = before;
      for (Fact fact : sorted(delta.removed().stream(), DEPENDENCY_ORDER.reversed())) {
        snapshot = snapshot.without(fact);
      }
      // Users may have swapped ids, so each first steps aside to one that nobody can have.
      for (Fact fact : delta.replaced()) {
        if (fact instanceof Fact.User user && changesName(snapshot, user)) {
          snapshot =
              snapshot.with(new Fact.User(user.id(), user.homeId(), "\0" + user.id(), false));
        }
      }
      for (Fact fact :
          sorted(
              Stream.concat(delta.replaced().stream(), delta.added().stream()), DEPENDENCY_ORDER)) {
        snapshot = snapshot.with(fact);
      }
      return snapshot.at(commit.head());
    } catch (IllegalStateException | NumberFormatException e) {
      throw StoreException.damaged(
          "at revision " + commit.head().revision() + ", " + e.getMessage(), e);
    }
  }

  private static boolean changesName(Snapshot snapshot, Fact.User user) {
    Fact.User old = snapshot.users().byId().get(user.id());
    return old != null && !old.name().equals(user.name());
  }

  private static List<Fact> sorted(Stream<Fact> facts, Comparator<Fact> order) {
    return facts.sorted(order).toList();
  }

  /** Returns the namespace that holds a fact: a user's home, a namespace's parent. */
  public static int namespaceOf(Fact fact) {
    return switch (fact.type()) {
      case NAMESPACE -> ((Fact.Namespace) fact).parentId();
      case USER -> ((Fact.User) fact).homeId();
      case RESOURCE -> ((Fact.Resource) fact).namespaceId();
      case ROLE -> ((Fact.Role) fact).namespaceId();
      case GRANT -> ((Fact.Grant) fact).namespaceId();
      case INHERITANCE -> ((Fact.Inheritance) fact).namespaceId();
      case REQUIREMENT -> ((Fact.Requirement) fact).namespaceId();
      case SEPARATION -> ((Fact.Separation) fact).namespaceId();
      case DELEGATION -> ((Fact.Delegation) fact).namespaceId();
      case ASSIGNMENT, GROUP_ASSIGNMENT -> ((Fact.Membership) fact).namespaceId();
      case MARKER -> ((Fact.Marker) fact).namespaceId();
      case SETTING -> ((Fact.Setting) fact).namespaceId();
      case OPERATION -> Fact.NO_PARENT;
    };
  }
}
