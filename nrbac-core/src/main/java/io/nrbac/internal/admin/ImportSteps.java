package io.nrbac.internal.admin;

import static java.util.Objects.requireNonNull;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.policy.Declarations.Statement;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.text.Problems;
import io.nrbac.internal.text.Words;
import io.nrbac.store.Fact;
import io.nrbac.text.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs an import's changes, and gathers their refusals with the places that asked for them. */
final class ImportSteps {
  private final Transaction transaction;
  private final boolean bootstrap;
  private final Problems problems = new Problems();
  // A step's number is its statement's index in the files, or else counts on from there into these.
  private final List<Statement> files;
  private final List<Statement> further = new ArrayList<>();
  private @Nullable Refusal firstRefusal;

  ImportSteps(Transaction transaction, List<Statement> files, boolean bootstrap) {
    this.files = files;
    this.transaction = transaction;
    this.bootstrap = bootstrap;
  }

  Transaction transaction() {
    return transaction;
  }

  void apply(Statement statement) {
    attempt(statement, false, () -> transaction.dispatch(statement.change()));
  }

  void applyUnlessThere(Statement statement) {
    attempt(statement, true, () -> transaction.dispatch(statement.change()));
  }

  /** Runs a step that no change can express, in the name of the nearest one. */
  void apply(Statement statement, Runnable step) {
    attempt(statement, false, step);
  }

  private void attempt(Statement statement, boolean mayExist, Runnable step) {
    Journal journal = transaction.draft().journal();
    int edits = journal.size();
    if (statement.index() < 0) {
      further.add(statement);
    }
    try {
      transaction.step(
          statement.index() < 0 ? files.size() + further.size() - 1 : statement.index(), step);
    } catch (RefusedException e) {
      if (!mayExist || e.code() != Refusal.ALREADY_EXISTS) {
        fail(statement, e.code(), e.getMessage());
      }
      if (transaction.draft().meter().isExceeded()) {
        stopIfFailed();
      }
      return;
    }
    // Otherwise the later of two rows would win, and might hold longer than either meant.
    if (journal.size() > edits
        && journal.replaced(edits) instanceof Fact.Membership old
        && !isStored(old)) {
      fail(
          statement,
          Refusal.ALREADY_EXISTS,
          "This assignment is also given earlier, with other dates. Keep one of them.");
    }
    // A first import is one line of each trail, apart from who was made an administrator.
    if (!bootstrap || statement.change() instanceof Change.Appoint) {
      transaction.log(statement.change()::text);
    }
  }

  private boolean isStored(Fact.Membership membership) {
    Space space = transaction.draft().base().spaces().get(membership.namespaceId());
    if (space == null) {
      return false;
    }
    return membership instanceof Fact.Assignment assignment
        ? assignment.equals(space.membersOf(assignment.roleId()).get(assignment.userId()))
        : membership.equals(
            space.groupsOf(membership.roleId()).get(((Fact.GroupAssignment) membership).group()));
  }

  void fail(Statement statement, Refusal code, String message) {
    if (firstRefusal == null) {
      firstRefusal = code;
    }
    report(() -> problems.add(statement.source(), statement.line(), message + " [" + code + "]"));
  }

  /** Ends here if anything failed, as what follows would only fail in its wake. */
  void stopIfFailed() {
    report(problems::throwIfAny);
  }

  Outcome finish(List<String> sources) {
    stopIfFailed();
    transaction
        .brokenRules()
        .forEach(
            broken ->
                fail(
                    broken.index() < files.size()
                        ? files.get(broken.index())
                        : further.get(broken.index() - files.size()),
                    broken.code(),
                    broken.getMessage()));
    stopIfFailed();
    if (bootstrap) {
      String text =
          Words.join(
              Stream.concat(
                      Stream.of("import"),
                      sources.stream().map(source -> source.replaceAll(".*[/\\\\]", "")))
                  .toList());
      transaction.draft().snapshot().spaces().keys().stream()
          .sorted()
          .forEach(id -> transaction.log(id, text));
    }
    return transaction.outcome();
  }

  /** The operator is refused nothing, so there a refusal means that the file is wrong. */
  private void report(Runnable complaint) {
    try {
      complaint.run();
    } catch (InputException e) {
      throw bootstrap
          ? e
          : new RefusedException(requireNonNull(firstRefusal), requireNonNull(e.getMessage()));
    }
  }
}
