package io.nrbac.internal.admin;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.internal.name.Ids;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.policy.Declarations;
import io.nrbac.internal.policy.Declarations.Statement;
import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.text.CaseFolding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The part of an import that declares the users. */
final class ImportedUsers {
  private final ImportSteps steps;
  private final Draft draft;
  private final Authority authority;
  private final Map<String, String> usersByLook = new HashMap<>();
  private final Map<NamespacePath, List<Statement>> byHome;

  ImportedUsers(Declarations files, ImportSteps steps, Optional<String> defaultAdmin) {
    this.steps = steps;
    this.draft = steps.transaction().draft();
    this.authority = steps.transaction().authority();
    this.byHome = usersByHome(files, defaultAdmin);
  }

  /** Declares the users of a home that exists by now. */
  void settle(NamespacePath home) {
    byHome.getOrDefault(home, List.of()).forEach(this::user);
  }

  /** Users whom a file only mentions are at home in the root, unless another file declares them. */
  private Map<NamespacePath, List<Statement>> usersByHome(
      Declarations files, Optional<String> defaultAdmin) {
    Name rootName = draft.snapshot().rootName();
    NamespacePath root = new NamespacePath(List.of(rootName));
    Map<NamespacePath, List<Statement>> found = new HashMap<>();
    Set<String> declared = new HashSet<>();
    List<Statement> mentioned = new ArrayList<>();
    for (Statement statement : files.statements()) {
      if (statement.change() instanceof Change.CreateUser user) {
        if (statement.implied()) {
          mentioned.add(statement);
        } else {
          declared.add(user.user());
          NamespacePath home =
              user.home() == null ? root : NamespacePath.parse(user.home()).under(rootName);
          found.computeIfAbsent(home, any -> new ArrayList<>()).add(statement);
        }
      }
    }
    defaultAdmin.ifPresent(
        admin -> mentioned.add(new Statement(new Change.CreateUser(admin), true, "--admin", 0)));
    mentioned.removeIf(
        statement -> declared.contains(((Change.CreateUser) statement.change()).user()));
    if (!mentioned.isEmpty()) {
      declared.forEach(user -> usersByLook.put(look(user), user));
      draft
          .snapshot()
          .root()
          .residents()
          .forEach((id, user) -> usersByLook.put(look(user.name()), user.name()));
      found.computeIfAbsent(root, any -> new ArrayList<>()).addAll(mentioned);
    }
    return found;
  }

  private void user(Statement statement) {
    Change.CreateUser user = (Change.CreateUser) statement.change();
    Snapshot snapshot = draft.snapshot();
    Account existing = snapshot.users().named(user.user());
    if (!statement.implied()) {
      Space home =
          user.home() == null ? snapshot.root() : snapshot.find(NamespacePath.parse(user.home()));
      if (existing == null
          || home == null
          || existing.fact().homeId() != home.id()
          || !(home.isRoot() || authority.covers(home))) {
        steps.apply(statement);
      }
    } else if (existing == null && authority.covers(snapshot.root())) {
      String twin = usersByLook.putIfAbsent(look(user.user()), user.user());
      if (twin != null) {
        steps.fail(
            statement,
            Refusal.INVALID_NAME,
            "The user "
                + quote(user.user())
                + " differs from "
                + quote(twin)
                + " only by case or space, and would be a second person. Correct it, or list both"
                + " under users in a YAML file.");
      } else if (!user.user().equals(Ids.unpadded(user.user()))) {
        steps.fail(
            statement,
            Refusal.INVALID_NAME,
            "The user "
                + quote(user.user())
                + " begins or ends with a space. Remove it, or list the user under users in a YAML"
                + " file.");
      } else {
        steps.apply(statement);
      }
    }
  }

  private static String look(String user) {
    return CaseFolding.keyOf(Ids.unpadded(user));
  }
}
