package io.nrbac.internal.admin;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.policy.Declarations;
import io.nrbac.internal.policy.Declarations.Statement;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.text.InputException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Applies declarations as one batch of ordinary changes, so that files meet the same rules as
 * everything else. Nothing is removed, but dates and settings that are there are replaced, as by
 * the changes themselves.
 */
public final class Import {
  private static final List<String> DEFAULT_OPERATIONS =
      List.of("Create", "Read", "Modify", "Enable", "Disable", "Delete");

  private final Declarations files;
  private final ImportSteps steps;
  private final Draft draft;
  private final Authority authority;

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
      Room room,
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
    ImportSteps steps =
        new ImportSteps(
            new Transaction(base, room, actor, now), files.statements(), base.isEmpty());
    if (actor != null) {
      steps
          .transaction()
          .draft()
          .meter()
          .expect(files.statements().stream().filter(each -> !each.implied()).count());
    }
    new Import(files, steps).apply(new ImportedTree(files, steps, root, admin));
    return steps.finish(files.sources());
  }

  private void apply(ImportedTree tree) {
    tree.plantRoot();
    if (draft.base().isEmpty() && !files.listsOperations()) {
      DEFAULT_OPERATIONS.forEach(
          name -> steps.apply(new Statement(new Change.CreateOperation(name), true, "", 0)));
    }
    tree.grow(new ImportedUsers(files, steps, tree.defaultAdmin())::settle);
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
    if (files.mustBeNew(statement.change())) {
      steps.apply(statement);
    } else {
      steps.applyUnlessThere(statement);
    }
  }
}
