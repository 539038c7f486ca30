package io.nrbac.internal.admin;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.delegation.Officer;
import io.nrbac.internal.name.Ids;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The authority step: a change needs the active {@code SO} of the namespace that governs it, and of
 * no other (the paper's section 3.3). It comes before every look inside, and its refusal is the
 * same whether or not the namespace exists, so an outsider learns nothing.
 *
 * <p>The one exception is a namespace with ARBAC97 rules, where an {@link Officer} may be admitted
 * to a change.
 */
final class Authority {
  private final Draft draft;
  private final @Nullable Caller actor;
  private final Instant now;
  private final Set<Integer> governed = new HashSet<>();
  private final Set<Integer> asked = new HashSet<>();

  /** The change being made, if it is one for which an officer may be admitted. */
  private @Nullable Change change;

  /** A null actor is the operator, who can write the store anyway. */
  Authority(Draft draft, @Nullable Caller actor, Instant now) {
    this.now = now;
    this.draft = draft;
    this.actor = actor;
  }

  /** Makes a change that the actor may have to make as an officer. */
  void during(Change made, Runnable work) {
    change = made;
    work.run();
    change = null;
  }

  boolean isActor(Account account) {
    return actor != null && actor.userId() == account.id();
  }

  boolean covers(Space space) {
    boolean covers = actor == null || actor.administers(draft.snapshot(), space);
    if (covers) {
      govern(space);
    } else {
      asked.add(space.id());
    }
    return covers;
  }

  private void govern(Space space) {
    if (governed.add(space.id())) {
      draft.meter().governs(draft.snapshot(), space);
    }
  }

  @Nullable Caller actor() {
    return actor;
  }

  /** The namespaces over which the actor was found to have authority, if only as an officer. */
  Set<Integer> governed() {
    return governed;
  }

  /** The namespaces that the actor was found not to administer. */
  Set<Integer> asked() {
    return asked;
  }

  /** Returns the namespace whose contents are to change. */
  Space over(NamespacePath path) {
    Space space = draft.snapshot().find(path);
    if (space == null || !(covers(space) || admitsAsOfficer(space))) {
      throw refusal(path.names().isEmpty() ? "the root namespace" : quote(path.toString()), space);
    }
    if (draft.isStepLimited()
        || (change instanceof Change.Revoke revoke && revoke.strong())
        || (change instanceof Change.Unassign unassign && unassign.strong())) {
      draft.meter().searches(space);
    }
    return space;
  }

  private boolean admitsAsOfficer(Space space) {
    Officer officer =
        actor == null ? null : Officer.of(draft.snapshot(), space, actor, now).orElse(null);
    if (officer == null || change == null) {
      return false;
    }
    draft.limitStepTo(officer.admit(change));
    govern(space);
    return true;
  }

  Space overRoot() {
    return over(new NamespacePath(List.of()));
  }

  /** Returns the parent of a namespace that is to be created or changed from outside. */
  Space overParentOf(NamespacePath path) {
    return over(path.parent());
  }

  /** Returns a user who is to change. One who does not exist is the root's concern. */
  Account overUser(String user) {
    Snapshot snapshot = draft.snapshot();
    Account account = snapshot.users().named(Ids.user(user));
    if (snapshot.isEmpty()
        || !covers(account == null ? snapshot.root() : snapshot.space(account.fact().homeId()))) {
      throw refusal("the home of " + quote(user), null);
    }
    return Lookup.user(
        snapshot,
        snapshot.space(account == null ? snapshot.root().id() : account.fact().homeId()),
        user);
  }

  private RefusedException refusal(String governing, @Nullable Space space) {
    if (actor == null) {
      return new RefusedException(
          Refusal.NOT_FOUND, "There is no namespace " + governing + ". Create it first.");
    }
    String cure = "Check the name, or ask its administrator.";
    if (space != null
        && space.membersOf(space.adminRoleId()).has(actor.userId())
        && actor.isEnabled(draft.snapshot())) {
      cure =
          draft.snapshot().isOpen(space)
              ? "Activate its SO role in this session."
              : "It is disabled; ask the administrator above to enable it.";
    }
    return new RefusedException(
        Refusal.NOT_ADMINISTRATOR,
        quote(actor.user()) + " does not administer " + governing + ". " + cure);
  }
}
