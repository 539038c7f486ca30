package io.nrbac.internal.admin;

import static io.nrbac.text.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.name.Ids;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.policy.Declarations;
import io.nrbac.internal.policy.Declarations.Statement;
import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.text.InputException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Applies declarations as one batch of ordinary changes, so that files meet the same rules as
 * everything else. It only adds: what is already there is passed over, and nothing is removed.
 */
public final class Import {
  private static final List<String> DEFAULT_OPERATIONS =
      List.of("Create", "Read", "Modify", "Enable", "Disable", "Delete");

  private final Declarations files;
  private final ImportSteps steps;
  private final Draft draft;
  private final Authority authority;
  private final Map<String, String> usersByLook = new HashMap<>();

  private Import(Declarations files, ImportSteps steps) {
    this.files = files;
    this.steps = steps;
    this.draft = steps.transaction().draft();
    this.authority = steps.transaction().authority();
  }

  /**
   * Works out an import: the operator's into an empty store, or else an administrator's.
   *
   * @param root the root's name, for files that do not tell it
   * @param admin the first administrator of new namespaces whose file names none
   * @throws InputException with every problem, for the operator
   * @throws RefusedException with every refusal, for an administrator
   */
  public static Outcome run(
      Snapshot base,
      @Nullable Caller actor,
      Instant now,
      Declarations files,
      @Nullable String root,
      @Nullable String admin) {
    if (actor == null && !base.isEmpty()) {
      throw new InputException(
          "The store already has a policy. To add to it, import as one of its administrators (--as"
              + " USER).");
    }
    if (actor != null && base.isEmpty()) {
      throw new InputException(
          "The store is empty, so nobody administers it yet. Make the first import as the operator"
              + " (without --as).");
    }
    if (actor != null
        && actor.spaces(base).stream().noneMatch(space -> actor.administers(base, space))) {
      throw new RefusedException(
          Refusal.NOT_ADMINISTRATOR,
          quote(actor.user()) + " administers no namespace. Ask an administrator to import this.");
    }
    ImportSteps steps = new ImportSteps(new Transaction(base, actor, now), base.isEmpty());
    new Import(files, steps).apply(new ImportedTree(files, steps, root, admin));
    return steps.finish(files.sources());
  }

  private void apply(ImportedTree tree) {
    tree.plantRoot();
    if (draft.base().isEmpty() && !files.listsOperations()) {
      DEFAULT_OPERATIONS.forEach(
          name -> steps.apply(new Statement(new Change.CreateOperation(name), true, "", 0)));
    }
    Map<NamespacePath, List<Statement>> usersByHome = usersByHome(tree);
    Consumer<NamespacePath> settleUsers =
        home -> usersByHome.getOrDefault(home, List.of()).forEach(this::user);
    tree.grow(settleUsers);
    steps.stopIfFailed();

    // Declared names before implied ones, as the first spelling is the one that is kept.
    for (boolean implied : List.of(false, true)) {
      files.statements().stream()
          .filter(statement -> statement.implied() == implied && creates(statement.change()))
          .forEach(this::create);
    }
    steps.stopIfFailed();
    List<Statement> disabling = new ArrayList<>();
    for (Statement statement : files.statements()) {
      if (statement.change() instanceof Change.SetEnabled) {
        disabling.add(statement);
      } else if (!creates(statement.change())
          && !(statement.change() instanceof Change.CreateUser)) {
        steps.apply(statement);
      }
    }
    // Last, and namespaces from the inside out, since nothing changes inside a disabled one.
    disabling.sort(
        Comparator.comparingInt(
            statement -> disablingOrder((Change.SetEnabled) statement.change())));
    disabling.forEach(steps::apply);
  }

  private int disablingOrder(Change.SetEnabled change) {
    return change.kind() != Change.Kind.NAMESPACE
        ? Integer.MIN_VALUE
        : -NamespacePath.parse(change.name()).under(draft.snapshot().rootName()).names().size();
  }

  private static boolean creates(Change change) {
    return change instanceof Change.CreateOperation
        || change instanceof Change.CreateResource
        || change instanceof Change.CreateRole;
  }

  /** Users whom a file only mentions are at home in the root, unless another file declares them. */
  private Map<NamespacePath, List<Statement>> usersByHome(ImportedTree tree) {
    Name rootName = draft.snapshot().rootName();
    NamespacePath root = new NamespacePath(List.of(rootName));
    Map<NamespacePath, List<Statement>> byHome = new HashMap<>();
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
          byHome.computeIfAbsent(home, any -> new ArrayList<>()).add(statement);
        }
      }
    }
    tree.defaultAdmin()
        .ifPresent(
            admin ->
                mentioned.add(new Statement(new Change.CreateUser(admin), true, "--admin", 0)));
    mentioned.removeIf(
        statement -> declared.contains(((Change.CreateUser) statement.change()).user()));
    if (!mentioned.isEmpty()) {
      declared.forEach(user -> usersByLook.put(look(user), user));
      draft
          .snapshot()
          .root()
          .residents()
          .forEach((id, user) -> usersByLook.put(look(user.name()), user.name()));
      byHome.computeIfAbsent(root, any -> new ArrayList<>()).addAll(mentioned);
    }
    return byHome;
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

  private void create(Statement statement) {
    if (statement.change() instanceof Change.CreateOperation operation) {
      // Operations are no secret, and using one needs no authority over the root.
      boolean exists =
          draft.snapshot().operations().named(Name.parse("operation", operation.operation(), ""))
              != null;
      if (exists || (statement.implied() && !authority.covers(draft.snapshot().root()))) {
        return;
      }
    }
    steps.applyUnlessThere(statement);
  }

  private static String look(String user) {
    return Name.keyOf(Ids.unpadded(user));
  }
}
