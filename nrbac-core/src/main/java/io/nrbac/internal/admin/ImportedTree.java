package io.nrbac.internal.admin;

import static io.nrbac.internal.message.Quoting.quote;
import static java.util.Objects.requireNonNull;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.name.Ids;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.name.PublicIds;
import io.nrbac.internal.policy.Declarations;
import io.nrbac.internal.policy.Declarations.Statement;
import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.AdminScope;
import io.nrbac.store.Fact;
import io.nrbac.text.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The part of an import that makes the namespaces and appoints their administrators. */
final class ImportedTree {
  private final ImportSteps steps;
  private final Draft draft;
  private final Authority authority;
  private final @Nullable String admin;
  private final Name rootName;
  private final Map<NamespacePath, List<Declarations.Namespace>> byPath = new LinkedHashMap<>();
  private final Set<String> publicIds = new HashSet<>();

  ImportedTree(
      Declarations files, ImportSteps steps, @Nullable String root, @Nullable String admin) {
    this.steps = steps;
    this.draft = steps.transaction().draft();
    this.authority = steps.transaction().authority();
    this.admin = admin == null ? null : Ids.user(admin);
    this.rootName = rootName(files, root);
    for (Declarations.Namespace entry : files.namespaces()) {
      byPath.computeIfAbsent(entry.path().under(rootName), any -> new ArrayList<>()).add(entry);
    }
    if (isBootstrap()) {
      for (Declarations.Namespace entry : files.namespaces()) {
        for (NamespacePath above = entry.path().under(rootName).parent();
            !above.names().isEmpty();
            above = above.parent()) {
          byPath.putIfAbsent(
              above, List.of(Declarations.Namespace.implied(above, entry.source(), entry.line())));
        }
      }
      byPath.putIfAbsent(rootPath(), List.of(Declarations.Namespace.implied(rootPath(), "", 0)));
    }
  }

  private Name rootName(Declarations files, @Nullable String root) {
    Name given = root == null ? null : Name.parse("root", root, ".");
    if (!isBootstrap()) {
      Name stored = draft.base().rootName();
      if (given != null && !given.equals(stored)) {
        throw new InputException(
            "This store's root is "
                + quote(stored.text())
                + ", not "
                + quote(given.text())
                + ". Leave out --root, or use another store.");
      }
      return stored;
    }
    if (given != null) {
      return given;
    }
    List<Declarations.Namespace> declared =
        files.namespaces().stream().filter(entry -> !entry.implied()).toList();
    if (declared.isEmpty()) {
      throw new InputException(
          String.join(", ", files.sources()),
          0,
          "Nothing says what the root namespace is called. Give --root NAME and --admin USER.");
    }
    Name first = declared.get(0).path().names().get(0);
    for (Declarations.Namespace entry : declared) {
      if (!entry.path().names().get(0).equals(first)) {
        throw new InputException(
            entry.source(),
            entry.line(),
            "A policy has one root. Write "
                + quote(first + "." + entry.path())
                + " if that is "
                + quote(first.text())
                + ", or name it with --root.");
      }
    }
    return first;
  }

  /** The user given as the first administrator, if some new namespace needs one. */
  Optional<String> defaultAdmin() {
    boolean needed =
        byPath.entrySet().stream()
            .anyMatch(
                entry ->
                    draft.base().find(entry.getKey()) == null
                        && stated(entry.getValue(), Declarations.Namespace::admins) == null);
    return needed ? Optional.ofNullable(admin) : Optional.empty();
  }

  void plantRoot() {
    if (isBootstrap()) {
      List<Declarations.Namespace> entries = requireNonNull(byPath.get(rootPath()));
      steps.apply(
          creation(rootPath(), entries, ""),
          () ->
              draft.add(
                  new Fact.Namespace(
                      draft.newId(),
                      Fact.NO_PARENT,
                      rootName.text(),
                      publicId(rootPath(), entries),
                      scope(entries),
                      false,
                      delegation(entries),
                      true)));
      steps.stopIfFailed();
    }
  }

  /** Makes each namespace after its parent, and has its users settled before its appointments. */
  void grow(Consumer<NamespacePath> settleUsers) {
    settleUsers.accept(rootPath());
    List<NamespacePath> paths = new ArrayList<>(byPath.keySet());
    paths.sort(Comparator.comparingInt(path -> path.names().size()));
    for (NamespacePath path : paths) {
      List<Declarations.Namespace> entries = requireNonNull(byPath.get(path));
      boolean isNew = draft.base().find(path) == null;
      List<Statement> appointments = appointments(path, entries, isNew);
      Space space = reach(path, entries, appointments);
      if (space == null) {
        continue;
      }
      entries.forEach(entry -> requireAgreement(space, entry));
      if (!space.isRoot()) {
        settleUsers.accept(path);
      }
      for (Statement appointment : appointments) {
        Account user =
            draft.snapshot().users().named(((Change.Appoint) appointment.change()).user());
        Fact.Assignment held =
            user == null ? null : space.membersOf(space.adminRoleId()).get(user.id());
        if (held == null) {
          steps.apply(appointment);
        } else {
          draft.relyOn(held);
        }
      }
    }
  }

  /** Returns the namespace, made if need be, or null after noting why the actor cannot have it. */
  private @Nullable Space reach(
      NamespacePath path, List<Declarations.Namespace> entries, List<Statement> appointments) {
    Space space = draft.snapshot().find(path);
    Space parent = path.names().size() == 1 ? null : draft.snapshot().find(path.parent());
    boolean overParent = parent != null && authority.covers(parent);
    if (space != null && (overParent || authority.covers(space))) {
      return space;
    }
    if (!overParent) {
      steps.apply(creation(path, entries, ""), () -> authority.over(path));
      return null;
    }
    if (isBootstrap()) {
      steps.apply(
          creation(path, entries, ""),
          () ->
              steps
                  .transaction()
                  .namespaces()
                  .create(
                      (Change.CreateNamespace) creation(path, entries, "").change(),
                      publicId(path, entries)));
    } else {
      // It gets a new id whatever the file says: an old one would bring somebody's data with it.
      List<String> admins =
          appointments.stream()
              .map(statement -> ((Change.Appoint) statement.change()).user())
              .toList();
      Optional<String> first =
          admins.stream().filter(this::isActor).findAny().or(() -> admins.stream().findFirst());
      if (first.isPresent()) {
        steps.apply(creation(path, entries, first.get()));
      } else if (stated(entries, Declarations.Namespace::admins) != null) {
        steps.fail(
            creation(path, entries, ""),
            Refusal.NOT_FOUND,
            "A new namespace needs a first administrator. Name one under admins.");
      }
    }
    return draft.snapshot().find(path);
  }

  private boolean isActor(String user) {
    Account account = draft.snapshot().users().named(user);
    return account != null && authority.isActor(account);
  }

  private List<Statement> appointments(
      NamespacePath path, List<Declarations.Namespace> entries, boolean isNew) {
    List<Statement> appointments = new ArrayList<>();
    for (Declarations.Namespace entry : entries) {
      Objects.requireNonNullElse(entry.admins(), List.<Declarations.Admin>of())
          .forEach(
              each ->
                  appointments.add(
                      new Statement(
                          new Change.Appoint(path.toString(), each.user()),
                          false,
                          entry.source(),
                          each.line())));
    }
    Space parent = draft.snapshot().find(path.parent());
    if (isNew
        && stated(entries, Declarations.Namespace::admins) == null
        && parent != null
        && authority.covers(parent)) {
      Declarations.Namespace place = entries.get(0);
      if (admin == null) {
        steps.fail(
            creation(path, entries, ""),
            Refusal.NOT_FOUND,
            "Nothing says who administers "
                + quote(path.toString())
                + ". Give --admin USER, or list its admins in a YAML file.");
      } else {
        appointments.add(
            new Statement(
                new Change.Appoint(path.toString(), admin), false, place.source(), place.line()));
      }
    }
    return appointments;
  }

  private void requireAgreement(Space space, Declarations.Namespace entry) {
    if ((entry.scope() != null && entry.scope() != space.fact().scope())
        || (entry.ownUsers() != null && entry.ownUsers() != space.isHome())) {
      steps.fail(
          creation(entry.path(), List.of(entry), ""),
          Refusal.ALREADY_EXISTS,
          quote(entry.path().toString())
              + " has admin-scope "
              + space.fact().scope().word()
              + " and own-users "
              + space.isHome()
              + ", which never change. Write those, or leave them out.");
    }
    if (entry.delegation() != null && entry.delegation() != space.fact().delegation()) {
      steps.fail(
          creation(entry.path(), List.of(entry), ""),
          Refusal.ALREADY_EXISTS,
          quote(entry.path().toString())
              + " was created "
              + (space.fact().delegation() ? "with" : "without")
              + " delegation, which never changes. Leave the key out.");
    }
  }

  private String publicId(NamespacePath path, List<Declarations.Namespace> entries) {
    String id =
        Objects.requireNonNullElseGet(
            stated(entries, Declarations.Namespace::publicId),
            () -> PublicIds.ofPath(path.toString()));
    if (!publicIds.add(id)) {
      throw new RefusedException(
          Refusal.ALREADY_EXISTS,
          "Another namespace has the id "
              + id
              + ". Give this one an id of its own, of 32 hexadecimal digits.");
    }
    return id;
  }

  private static Statement creation(
      NamespacePath path, List<Declarations.Namespace> entries, String firstAdmin) {
    Change change =
        new Change.CreateNamespace(
            path.toString(), firstAdmin, scope(entries), ownUsers(entries), delegation(entries));
    return new Statement(change, false, entries.get(0).source(), entries.get(0).line());
  }

  private static AdminScope scope(List<Declarations.Namespace> entries) {
    return Objects.requireNonNullElse(
        stated(entries, Declarations.Namespace::scope), AdminScope.MINIMAL);
  }

  private static boolean ownUsers(List<Declarations.Namespace> entries) {
    return Boolean.TRUE.equals(stated(entries, Declarations.Namespace::ownUsers));
  }

  private static boolean delegation(List<Declarations.Namespace> entries) {
    return Boolean.TRUE.equals(stated(entries, Declarations.Namespace::delegation));
  }

  private interface Attribute<T> {
    @Nullable T of(Declarations.Namespace entry);
  }

  private static <T> @Nullable T stated(
      List<Declarations.Namespace> entries, Attribute<T> attribute) {
    for (Declarations.Namespace entry : entries) {
      T value = attribute.of(entry);
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  private NamespacePath rootPath() {
    return new NamespacePath(List.of(rootName));
  }

  private boolean isBootstrap() {
    return draft.base().isEmpty();
  }
}
