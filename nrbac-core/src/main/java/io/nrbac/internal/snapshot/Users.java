package io.nrbac.internal.snapshot;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.name.Ids;
import io.nrbac.store.Fact;
import org.jspecify.annotations.Nullable;

/** All users, by the login's id and by our own, and the markers of former ones by their hash. */
public record Users(
    Trie<String, Account> byName,
    Trie<Integer, Fact.User> byId,
    Trie<String, Fact.Marker> markers) {
  static final Users EMPTY = new Users(Trie.empty(), Trie.empty(), Trie.empty());

  public @Nullable Account named(String name) {
    return byName.get(name);
  }

  public Account get(int id) {
    return byName.require(byId.require(id).name());
  }

  /** Returns the marker that a former user left on this id. */
  public Fact.@Nullable Marker markerOf(String name) {
    return markers.isEmpty() ? null : markers.get(Ids.hash(name));
  }

  Users edit(Fact.Marker marker, Edit edit) {
    return new Users(byName, byId, edit.on(markers, marker.hash(), marker));
  }

  Users edit(Integer key, Fact.User user, Edit edit) {
    Trie<String, Account> names = byName;
    Account account = new Account(key, user, Trie.empty());
    if (byId.has(user.id())) {
      Account old = get(user.id());
      names = names.without(old.name());
      account = new Account(old.key(), user, old.assignments());
    }
    if (edit == Edit.PUT && names.has(user.name())) {
      throw new IllegalStateException("two users have the id " + quote(user.name()));
    }
    return new Users(edit.on(names, user.name(), account), edit.on(byId, key, user), markers);
  }

  Users edit(Account old, Space space, Fact.Assignment assignment, Edit edit) {
    Account changed =
        new Account(old.key(), old.fact(), edit.among(old.assignments(), space.key(), assignment));
    return new Users(byName.with(old.name(), changed), byId, markers);
  }
}
