package io.nrbac.internal.snapshot;

import io.nrbac.internal.name.GrantText;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.text.CaseFolding;
import io.nrbac.store.Fact;
import io.nrbac.store.Head;
import io.nrbac.text.Escapes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A whole policy at one moment: the sets and relations of the paper's Definition 2. It is
 * immutable, and a changed copy shares whatever the change did not touch.
 *
 * <p>Each snapshot has a stamp that no other in the process has. Caches compare stamps and not
 * revisions, because two stores, or one that was restored, repeat revisions.
 */
public final class Snapshot {
  private static final long FRESH = 0;

  public static final Snapshot EMPTY =
      new Snapshot(Head.EMPTY, Trie.empty(), 0, Users.EMPTY, Catalog.empty(), FRESH, FRESH);

  private final long stamp = Stamps.next();
  private final long namesStamp;
  private final long history;
  private final UserStamps userStamps;
  private final Head head;
  private final Trie<Integer, Space> spaces;
  private final int rootId;
  private final Users users;
  private final Catalog<Fact.Operation> operations;

  private Snapshot(
      Head head,
      Trie<Integer, Space> spaces,
      int rootId,
      Users users,
      Catalog<Fact.Operation> operations,
      long namesStamp,
      long history) {
    this(
        head,
        spaces,
        rootId,
        users,
        operations,
        namesStamp,
        history,
        UserStamps.all(Stamps.next()));
  }

  private Snapshot(
      Head head,
      Trie<Integer, Space> spaces,
      int rootId,
      Users users,
      Catalog<Fact.Operation> operations,
      long namesStamp,
      long history,
      UserStamps userStamps) {
    this.userStamps = userStamps;
    this.head = head;
    this.spaces = spaces;
    this.rootId = rootId;
    this.users = users;
    this.operations = operations;
    this.namesStamp = namesStamp == FRESH ? stamp : namesStamp;
    this.history = history == FRESH ? stamp : history;
  }

  public long stamp() {
    return stamp;
  }

  /** A stamp that two snapshots share only if they differ in no more than others' assignments. */
  public long stampFor(int userId) {
    return userStamps.of(userId);
  }

  /** A stamp that stays the same while no namespace, resource or operation changes. */
  public long namesStamp() {
    return namesStamp;
  }

  /**
   * A stamp that stays the same from commit to commit, and changes when a policy is loaded whole.
   * An id may mean something else after that: the store may have been restored from a backup.
   */
  public long history() {
    return history;
  }

  public Head head() {
    return head;
  }

  public boolean isEmpty() {
    return rootId == 0;
  }

  public Users users() {
    return users;
  }

  public Catalog<Fact.Operation> operations() {
    return operations;
  }

  public Trie<Integer, Space> spaces() {
    return spaces;
  }

  public Space root() {
    return space(rootId);
  }

  public Space space(int id) {
    return spaces.require(id);
  }

  public Name rootName() {
    return Name.of("namespace", root().fact().name());
  }

  /** Follows a path, with or without the root's name. The empty path is the root. */
  public @Nullable Space find(NamespacePath path) {
    if (isEmpty()) {
      return null;
    }
    Space space = root();
    List<Name> names = path.names();
    boolean fromRoot =
        !names.isEmpty() && names.get(0).key().equals(CaseFolding.keyOf(space.fact().name()));
    for (int i = fromRoot ? 1 : 0; i < names.size(); i++) {
      Integer child = space.children().named(names.get(i));
      if (child == null) {
        return null;
      }
      space = space(child);
    }
    return space;
  }

  /** Returns the namespace and its ancestors, the root last. */
  public List<Space> lineage(Space space) {
    List<Space> lineage = new ArrayList<>();
    lineage.add(space);
    for (Space at = space; !at.isRoot(); lineage.add(at)) {
      at = space(at.fact().parentId());
    }
    return lineage;
  }

  /** Tells whether the namespace and all above it are enabled. */
  public boolean isOpen(Space space) {
    return space.fact().enabled() && (space.isRoot() || isOpen(space(space.fact().parentId())));
  }

  /** Tells whether the user's home is this namespace or one above it. */
  public boolean sees(Space space, Fact.User user) {
    return user.homeId() == rootId
        || lineage(space).stream().anyMatch(at -> at.id() == user.homeId());
  }

  /** Tells whether the root lets ids that it does not declare have their groups' roles. */
  public boolean admitsUndeclared() {
    return isEmpty() || !root().rules().settings().has(Fact.Setting.UNDECLARED_USERS);
  }

  /** Returns the ids of the users whom the namespace {@linkplain #sees sees}. */
  public List<String> usersInSight(Space space) {
    return lineage(space).stream()
        .flatMap(home -> home.residents().values().stream())
        .map(Fact.User::name)
        .toList();
  }

  /** Returns the full path in text form. */
  public String path(Space space) {
    String name = Escapes.escape(space.fact().name());
    return space.isRoot() ? name : path(space(space.fact().parentId())) + "." + name;
  }

  /** Returns a role's full name in text form. */
  public String rolePath(Space space, int roleId) {
    return path(space) + "." + Escapes.escape(space.roleName(roleId));
  }

  /** Returns the name of a grant's resource, or null for {@code *}. */
  public @Nullable String resourceName(Fact.Grant grant) {
    return grant.resourceId() == Fact.ANY
        ? null
        : space(grant.namespaceId()).rules().resources().get(grant.resourceId()).name();
  }

  /** Returns the name of a grant's operation, or null for {@code *}. */
  public @Nullable String operationName(Fact.Grant grant) {
    return grant.operationId() == Fact.ANY ? null : operations.get(grant.operationId()).name();
  }

  /** Returns a grant in text form. */
  public String text(Fact.Grant grant) {
    return GrantText.format(
        resourceName(grant), Stream.ofNullable(operationName(grant)).toList(), grant.instance());
  }

  public Snapshot at(Head newHead) {
    return new Snapshot(
        newHead,
        spaces,
        rootId,
        users,
        operations,
        namesStamp,
        isEmpty() || head.revision() == 0 ? FRESH : history,
        userStamps);
  }

  /**
   * Adds a fact, or replaces the one with its key.
   *
   * @throws IllegalStateException if it refers to something that is not there
   */
  public Snapshot with(Fact fact) {
    return edit(fact, Edit.PUT);
  }

  /** Removes a fact that nothing refers to any more. */
  public Snapshot without(Fact fact) {
    return edit(fact, Edit.REMOVE);
  }

  private Snapshot edit(Fact fact, Edit edit) {
    return switch (fact.type()) {
      case NAMESPACE -> editNamespace((Fact.Namespace) fact, edit);
      case OPERATION -> editOperation((Fact.Operation) fact, edit);
      case USER -> editUser((Fact.User) fact, edit);
      case ASSIGNMENT -> editAssignment((Fact.Assignment) fact, edit);
      case MARKER ->
          with(owner(fact).edit(fact, edit), users.edit((Fact.Marker) fact, edit), namesStamp);
      case RESOURCE -> with(owner(fact).edit(fact, edit), users, FRESH);
      case ROLE,
          GRANT,
          INHERITANCE,
          REQUIREMENT,
          SEPARATION,
          GROUP_ASSIGNMENT,
          DELEGATION,
          SETTING -> {
        if (fact instanceof Fact.Grant grant && grant.operationId() != Fact.ANY) {
          operations.get(grant.operationId());
        }
        yield with(owner(fact).edit(fact, edit), users, namesStamp);
      }
    };
  }

  private Space owner(Fact fact) {
    return space(Facts.namespaceOf(fact));
  }

  private Snapshot editOperation(Fact.Operation operation, Edit edit) {
    return new Snapshot(
        head,
        spaces,
        rootId,
        users,
        edit.on(operations, operation.id(), operation.name(), operation),
        FRESH,
        history);
  }

  private Snapshot editUser(Fact.User user, Edit edit) {
    Integer key = user.id();
    return with(owner(user).edit(key, user, edit), users.edit(key, user, edit), namesStamp);
  }

  private Snapshot editAssignment(Fact.Assignment assignment, Edit edit) {
    Space owner = owner(assignment);
    Account account = users.get(assignment.userId());
    return new Snapshot(
        head,
        spaces.with(owner.key(), owner.edit(account.key(), assignment, edit)),
        rootId,
        users.edit(account, owner, assignment, edit),
        operations,
        namesStamp,
        history,
        userStamps.with(assignment.userId(), Stamps.next()));
  }

  private Snapshot with(Space space, Users changed, long names) {
    return new Snapshot(
        head, spaces.with(space.key(), space), rootId, changed, operations, names, history);
  }

  private Snapshot editNamespace(Fact.Namespace namespace, Edit edit) {
    Space old = spaces.get(namespace.id());
    Trie<Integer, Space> changed =
        edit.on(
            spaces, namespace.id(), old == null ? Space.of(namespace) : old.withFact(namespace));
    if (namespace.parentId() != Fact.NO_PARENT) {
      changed =
          changed.with(namespace.parentId(), space(namespace.parentId()).edit(namespace, edit));
      return new Snapshot(head, changed, rootId, users, operations, FRESH, history);
    }
    if (!isEmpty() && rootId != namespace.id()) {
      throw new IllegalStateException("there are two roots");
    }
    return new Snapshot(head, changed, namespace.id(), users, operations, FRESH, history);
  }
}
