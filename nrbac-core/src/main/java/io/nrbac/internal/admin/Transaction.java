package io.nrbac.internal.admin;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.name.LimitException;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.store.Commit;
import io.nrbac.store.Delta;
import io.nrbac.store.Head;
import io.nrbac.store.LogEntry;
import io.nrbac.text.InputException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One batch on its way from changes to a delta. After a refusal it is thrown away. */
public final class Transaction {
  private final Draft draft;
  private final Authority authority;
  private final String actor;
  private final int actorId;
  private final Instant now;
  private final List<LogEntry> entries = new ArrayList<>();
  private final UndeclaredIds undeclared;
  private final NamespaceChanges namespaces;
  private final UserChanges users;
  private final RoleChanges roles;
  private final GrantChanges grants;
  private final MembershipChanges memberships;
  private final ConstraintChanges constraints;
  private final DelegationChanges delegations;

  Transaction(Snapshot base, Room room, @Nullable Caller actor, Instant now) {
    this.draft = new Draft(base, actor == null ? room.unlimited() : room);
    this.authority = new Authority(draft, actor, now);
    this.actor = actor == null ? "" : actor.user();
    this.actorId = actor == null ? Caller.UNDECLARED : actor.userId();
    this.now = now;
    this.undeclared = new UndeclaredIds(draft, authority);
    this.namespaces = new NamespaceChanges(draft, authority, undeclared);
    this.users = new UserChanges(draft, authority, undeclared);
    this.roles = new RoleChanges(draft, authority);
    this.grants = new GrantChanges(draft, authority);
    this.memberships = new MembershipChanges(draft, authority);
    this.constraints = new ConstraintChanges(draft, authority);
    this.delegations = new DelegationChanges(draft, authority);
  }

  /**
   * Works out a batch. A null actor is the operator.
   *
   * @throws RefusedException for the first change that may not be made, or a rule that is broken
   */
  public static Outcome run(
      Snapshot base, Room room, @Nullable Caller actor, Instant now, List<Change> changes) {
    Transaction transaction = new Transaction(base, room, actor, now);
    transaction.draft.meter().expect(changes);
    for (int i = 0; i < changes.size(); i++) {
      transaction.apply(i, changes.get(i));
      transaction.log(changes.get(i)::text);
    }
    List<RefusedException> broken = transaction.brokenRules();
    if (!broken.isEmpty()) {
      throw broken.get(0);
    }
    return transaction.outcome();
  }

  Draft draft() {
    return draft;
  }

  Authority authority() {
    return authority;
  }

  NamespaceChanges namespaces() {
    return namespaces;
  }

  void apply(int index, Change change) {
    int firstEdit = draft.journal().size();
    step(index, () -> authority.during(change, () -> dispatch(change)));
    // An officer's next change may rest on this one, so it cannot pass through a forbidden state.
    List<Violation> broken =
        draft.isStepLimited() ? Invariants.broken(draft, firstEdit, actorId, now) : List.of();
    if (!broken.isEmpty()) {
      throw new RefusedException(broken.get(0).code(), broken.get(0).message(), index);
    }
  }

  /** Runs a step, and makes whatever is wrong with it a refusal at its index. */
  void step(int index, Runnable step) {
    draft.beginStep(index);
    try {
      step.run();
      draft.endStep();
    } catch (InputException e) {
      throw new RefusedException(
          e instanceof LimitException ? Refusal.LIMIT : Refusal.INVALID_NAME, e.reason(), index);
    } catch (RefusedException e) {
      throw new RefusedException(e.code(), e.getMessage(), index);
    }
  }

  /** Writes the last step in the audit trail of each namespace that it changed. */
  void log(Supplier<String> text) {
    draft.witnesses().forEach(namespaceId -> log(namespaceId, text.get()));
  }

  void log(int namespaceId, String text) {
    long revision = draft.base().head().revision() + 1;
    entries.add(
        new LogEntry(
            revision,
            entries.size(),
            now.truncatedTo(ChronoUnit.MILLIS),
            actor,
            namespaceId,
            draft.path(namespaceId),
            text));
    draft.meter().count(entries.get(entries.size() - 1));
  }

  /** Returns a refusal for each broken rule, at the last step that had a part in breaking it. */
  List<RefusedException> brokenRules() {
    draft.meter().endBatch(draft.snapshot());
    return Invariants.broken(draft, 0, actorId, now).stream()
        .limit(Violation.MOST)
        .map(broken -> new RefusedException(broken.code(), broken.message(), blame(broken)))
        .toList();
  }

  /** A root that never had an administrator is the fault of the step that made it. */
  private int blame(Violation broken) {
    int step = draft.journal().lastStep(broken::involves);
    if (step < 0 && draft.base().isEmpty()) {
      step = draft.journal().lastStep(draft.snapshot().root().fact()::equals);
    }
    return Math.max(0, step);
  }

  Outcome outcome() {
    Head parent = draft.base().head();
    Head head = new Head(parent.revision() + 1, UUID.randomUUID().toString(), draft.nextId());
    Delta delta = draft.journal().delta();
    return new Outcome(
        new Commit(parent.token(), head, delta),
        entries,
        draft.snapshot().at(head),
        Footprint.of(draft, authority, delta, entries));
  }

  void dispatch(Change change) {
    if (change instanceof Change.Assign c) {
      memberships.assign(c);
    } else if (change instanceof Change.Unassign c) {
      memberships.unassign(c);
    } else if (change instanceof Change.AssignGroup c) {
      memberships.assignGroup(c);
    } else if (change instanceof Change.UnassignGroup c) {
      memberships.unassignGroup(c);
    } else if (change instanceof Change.Grant c) {
      grants.grant(c);
    } else if (change instanceof Change.Revoke c) {
      grants.revoke(c);
    } else if (change instanceof Change.CreateResource c) {
      grants.createResource(c);
    } else if (change instanceof Change.CreateOperation c) {
      grants.createOperation(c);
    } else if (change instanceof Change.CreateUser c) {
      users.create(c);
    } else if (change instanceof Change.ClearMarker c) {
      undeclared.clear(c);
    } else if (change instanceof Change.ClearMarkers c) {
      undeclared.clear(c);
    } else if (change instanceof Change.AddMarker c) {
      undeclared.add(c);
    } else if (change instanceof Change.SetUndeclaredUsers c) {
      undeclared.set(c);
    } else if (change instanceof Change.CreateRole c) {
      roles.create(c);
    } else if (change instanceof Change.InsertRole c) {
      roles.insert(c);
    } else if (change instanceof Change.DescribeRole c) {
      roles.describe(c);
    } else if (change instanceof Change.Inherit c) {
      roles.inherit(c);
    } else if (change instanceof Change.Disinherit c) {
      roles.disinherit(c);
    } else if (change instanceof Change.CreateNamespace c) {
      namespaces.create(c);
    } else if (change instanceof Change.Appoint c) {
      namespaces.appoint(c);
    } else if (change instanceof Change.Dismiss c) {
      namespaces.dismiss(c);
    } else if (change instanceof Change.DeleteTree c) {
      namespaces.delete(c.path(), true);
    } else if (change instanceof Change.Separate c) {
      constraints.separate(c);
    } else if (change instanceof Change.Unseparate c) {
      constraints.unseparate(c);
    } else if (change instanceof Change.LimitMembers c) {
      constraints.limitMembers(c);
    } else if (change instanceof Change.Require c) {
      constraints.require(c);
    } else if (change instanceof Change.Unrequire c) {
      constraints.unrequire(c);
    } else if (change instanceof Change.Delegate c) {
      delegations.delegate(c);
    } else if (change instanceof Change.Undelegate c) {
      delegations.undelegate(c);
    } else if (change instanceof Change.SetEnabled c) {
      lifecycle(c.kind()).setEnabled(c.name(), c.enabled());
    } else if (change instanceof Change.Rename c) {
      lifecycle(c.kind()).rename(c.name(), c.newName());
    } else if (change instanceof Change.Delete c) {
      lifecycle(c.kind()).delete(c.name());
    } else {
      throw new IllegalStateException("Transaction.dispatch has no branch for " + change + ".");
    }
  }

  private Lifecycle lifecycle(Change.Kind kind) {
    return switch (kind) {
      case USER -> users;
      case ROLE -> roles;
      case RESOURCE -> grants;
      case NAMESPACE -> namespaces;
    };
  }
}
