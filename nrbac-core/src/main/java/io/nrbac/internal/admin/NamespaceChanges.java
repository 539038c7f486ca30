package io.nrbac.internal.admin;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.name.Ids;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.name.PublicIds;
import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import org.jspecify.annotations.Nullable;

/** All that a parent's administrator can do to a child (the paper's section 3.4). */
record NamespaceChanges(Draft draft, Authority authority, UndeclaredIds undeclared)
    implements Lifecycle {
  void create(Change.CreateNamespace change) {
    Space child = create(change, null);
    Account admin = Lookup.user(draft.snapshot(), child, change.admin());
    draft.add(appointment(child, admin));
  }

  /** Creates a namespace with no administrator yet. */
  Space create(Change.CreateNamespace change, @Nullable String publicId) {
    NamespacePath path = NamespacePath.parse(change.path());
    Snapshot snapshot = draft.snapshot();
    Space parent = authority.overParentOf(path);
    if (snapshot.find(path) != null) {
      throw Lookup.taken("a namespace", path.toString());
    }
    requireUnlikeRoot(parent, path.last());
    NamespacePath.requireDepth(snapshot.lineage(parent).size() + 1);
    int id = draft.newId();
    String given = publicId != null ? publicId : PublicIds.fresh();
    draft.add(
        new Fact.Namespace(
            id,
            parent.id(),
            path.last().text(),
            given,
            change.scope(),
            change.ownUsers(),
            change.delegation(),
            true));
    return draft.snapshot().space(id);
  }

  void appoint(Change.Appoint change) {
    Space space = appointable(change.path());
    Account user =
        Lookup.user(
            draft.snapshot(),
            space,
            change.user(),
            space.isRoot() ? space : draft.snapshot().space(space.fact().parentId()));
    if (authority.isActor(user)) {
      throw new RefusedException(
          Refusal.SELF_APPOINTMENT, "Nobody may appoint themselves. Appoint somebody else.");
    }
    draft.put(space.membersOf(space.adminRoleId()).get(user.id()), appointment(space, user));
    showAbove(space);
  }

  void dismiss(Change.Dismiss change) {
    Space space = appointable(change.path());
    Account user = draft.snapshot().users().named(Ids.user(change.user()));
    Fact.Assignment held =
        user == null ? null : space.membersOf(space.adminRoleId()).get(user.id());
    if (held == null) {
      throw new RefusedException(
          Refusal.NOT_FOUND,
          quote(change.user())
              + " is not an administrator of "
              + quote(change.path())
              + ". Check the name.");
    }
    draft.remove(held);
    showAbove(space);
  }

  @Override
  public void setEnabled(String path, boolean enabled) {
    Fact.Namespace old = child(path).fact();
    draft.put(
        old,
        new Fact.Namespace(
            old.id(),
            old.parentId(),
            old.name(),
            old.publicId(),
            old.scope(),
            old.ownUsers(),
            old.delegation(),
            enabled));
  }

  @Override
  public void rename(String path, String newName) {
    Fact.Namespace old = child(path).fact();
    Space parent = draft.snapshot().space(old.parentId());
    Name name = Name.parse("namespace", newName, ".");
    requireUnlikeRoot(parent, name);
    Integer other = parent.children().named(name);
    if (other != null && other != old.id()) {
      throw Lookup.taken("a namespace", name.text());
    }
    draft.put(
        old,
        new Fact.Namespace(
            old.id(),
            old.parentId(),
            name.text(),
            old.publicId(),
            old.scope(),
            old.ownUsers(),
            old.delegation(),
            old.enabled()));
  }

  @Override
  public void delete(String path) {
    delete(path, false);
  }

  void delete(String path, boolean recursive) {
    Space space = child(path);
    if (!recursive && !(space.children().isEmpty() && space.residents().isEmpty())) {
      throw new RefusedException(
          Refusal.NOT_EMPTY,
          quote(path)
              + " has namespaces or users of its own. Have its administrator remove them, or delete"
              + " it with --recursive.");
    }
    deleteTree(space.id(), space.fact().parentId());
  }

  /** The heir is the namespace that stays, and that keeps the markers from now on. */
  private void deleteTree(int id, int heirId) {
    draft.snapshot().space(id).children().all().forEach(child -> deleteTree(child, heirId));
    undeclared.handOver(draft.snapshot().space(id), heirId);
    Space space = draft.snapshot().space(id);
    FactType[] types = FactType.values();
    // Backwards, since a type refers only to types before it.
    for (int i = types.length - 1; i >= 0; i--) {
      draft.removeAll(space.facts(types[i]));
    }
    space.residents().forEach((key, user) -> undeclared.released(user, heirId));
    draft.remove(space.fact());
  }

  private Space child(String text) {
    NamespacePath path = NamespacePath.parse(text);
    Space parent = authority.overParentOf(path);
    if (isRoot(path)) {
      throw new RefusedException(
          Refusal.NOT_ADMINISTRATOR,
          "The root has no parent, so nobody can rename, disable or delete it. Name one of its"
              + " children.");
    }
    return Lookup.child(draft.snapshot(), parent, path.last());
  }

  /** The root has no parent, so it appoints and dismisses its own administrators. */
  private Space appointable(String text) {
    return isRoot(NamespacePath.parse(text)) ? authority.overRoot() : child(text);
  }

  private boolean isRoot(NamespacePath path) {
    Space space = draft.snapshot().find(path);
    return space != null && space.isRoot();
  }

  private void showAbove(Space space) {
    if (!space.isRoot()) {
      draft.alsoShowIn(space.fact().parentId());
    }
  }

  private void requireUnlikeRoot(Space parent, Name name) {
    if (parent.isRoot() && name.equals(draft.snapshot().rootName())) {
      throw new RefusedException(
          Refusal.INVALID_NAME,
          "A child of the root cannot have the root's name, which paths may leave off. Choose"
              + " another name.");
    }
  }

  private static Fact.Assignment appointment(Space space, Account user) {
    return new Fact.Assignment(space.adminRoleId(), user.id(), space.id(), null, null);
  }
}
