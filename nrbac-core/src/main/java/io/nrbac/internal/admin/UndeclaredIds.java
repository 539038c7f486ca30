package io.nrbac.internal.admin;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.name.Ids;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.UndeclaredUsers;
import io.nrbac.store.Fact;
import io.nrbac.store.FactType;

/**
 * Markers, and the root's setting for ids that are not declared.
 *
 * <p>An undeclared id counts as enabled and at home in the root, so it gets its groups' roles
 * everywhere. A user who had less than that would gain by being deleted, so their id is marked.
 */
record UndeclaredIds(Draft draft, Authority authority) {
  /** Call this when a user loses their id. The marker is kept in the given namespace. */
  void released(Fact.User user, int namespaceId) {
    boolean wouldGain = !user.enabled() || user.homeId() != draft.snapshot().root().id();
    // A store that keeps no markers works as it did in 0.1.0.
    if (wouldGain && draft.room().keeps(FactType.MARKER)) {
      mark(Ids.hash(user.name()), namespaceId);
    }
  }

  /** Call this when a user gets an id. */
  void declared(String user) {
    Fact.Marker marker = draft.snapshot().users().markerOf(user);
    if (marker != null) {
      draft.remove(marker);
    }
  }

  /** Hands the markers of a namespace that is being deleted to one that stays. */
  void handOver(Space space, int heirId) {
    for (Fact.Marker marker : space.markers().values()) {
      draft.remove(marker);
      mark(marker.hash(), heirId);
    }
  }

  void clear(Change.ClearMarker change) {
    Space root = authority.overRoot();
    draft.room().requireKept(FactType.MARKER);
    Fact.Marker marker = draft.snapshot().users().markerOf(Ids.user(change.user()));
    if (marker == null) {
      throw new RefusedException(
          Refusal.NOT_FOUND,
          quote(change.user()) + " has no marker. Write the id exactly as the login gives it.");
    }
    draft.remove(marker);
    draft.showIn(root.id());
  }

  void clear(Change.ClearMarkers change) {
    Space root = authority.overRoot();
    draft.room().requireKept(FactType.MARKER);
    Space space = draft.snapshot().find(NamespacePath.parse(change.path()));
    if (space == null || space.markers().isEmpty()) {
      throw new RefusedException(
          Refusal.NOT_FOUND,
          "No namespace "
              + quote(change.path())
              + " holds markers. Give the home of the former users, or the parent that deleted"
              + " it.");
    }
    draft.removeAll(space.markers().values());
    draft.showIn(root.id());
  }

  void add(Change.AddMarker change) {
    Space root = authority.overRoot();
    if (mark(Ids.marker(change.hash()), root.id())) {
      draft.showIn(root.id());
    }
  }

  void set(Change.SetUndeclaredUsers change) {
    Space root = authority.overRoot();
    Fact.Setting old = root.rules().settings().get(Fact.Setting.UNDECLARED_USERS);
    if (change.get() != UndeclaredUsers.GROUPS) {
      draft.put(
          old, new Fact.Setting(root.id(), Fact.Setting.UNDECLARED_USERS, change.get().word()));
    } else if (old != null) {
      draft.remove(old);
    }
  }

  /** Returns false if the id was marked already. */
  private boolean mark(String hash, int namespaceId) {
    Fact.Marker there = draft.snapshot().users().markers().get(hash);
    if (there != null) {
      draft.relyOn(there);
      return false;
    }
    draft.add(new Fact.Marker(hash, namespaceId));
    return true;
  }
}
