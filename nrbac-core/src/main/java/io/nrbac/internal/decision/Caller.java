package io.nrbac.internal.decision;

import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that a session's rights depend on besides the policy and the time.
 *
 * @param userId the stable id that the name stood for, so that a later user of the same name is
 *     somebody else; {@link #UNDECLARED} if the policy did not know the name
 */
public record Caller(String user, int userId, Set<String> groups, Choice choice) {
  public static final int UNDECLARED = 0;

  /** The caller with default roles whom this name stands for now. */
  public static Caller of(Snapshot snapshot, String user, Set<String> groups) {
    Account account = snapshot.users().named(user);
    return new Caller(user, account == null ? UNDECLARED : account.id(), groups, Choice.DEFAULT);
  }

  /** Tells whether the name still stands for the same user, or still for none. */
  public boolean isCurrent(Snapshot snapshot) {
    Account account = snapshot.users().named(user);
    return userId == (account == null ? UNDECLARED : account.id());
  }

  /** Returns the account, unless it was deleted or never declared. */
  public @Nullable Account account(Snapshot snapshot) {
    Account account = snapshot.users().named(user);
    return account != null && account.id() == userId ? account : null;
  }

  /**
   * Tells whether the caller may have anything. A user must be neither deleted nor disabled. An
   * undeclared id must have no marker, and the root must admit such ids.
   */
  public boolean isEnabled(Snapshot snapshot) {
    Account account = account(snapshot);
    if (account != null) {
      return account.fact().enabled();
    }
    return isCurrent(snapshot)
        && !user.isBlank()
        && snapshot.admitsUndeclared()
        && snapshot.users().markerOf(user) == null;
  }

  /** Tells whether the caller has the active {@code SO} of an enabled namespace. */
  public boolean administers(Snapshot snapshot, Space space) {
    Set<Integer> chosen = choice.in(space.id());
    return space.membersOf(space.adminRoleId()).has(userId)
        && isEnabled(snapshot)
        && snapshot.isOpen(space)
        && (chosen == null || chosen.contains(space.adminRoleId()));
  }

  /** Returns the namespaces in which the caller, or one of the groups, has an assignment. */
  public List<Space> spaces(Snapshot snapshot) {
    Account account = account(snapshot);
    Set<Integer> ids = new HashSet<>(account == null ? List.of() : account.assignments().keys());
    if (!groups.isEmpty()) {
      snapshot
          .spaces()
          .forEach(
              (id, space) -> {
                if (!space.groups().isEmpty() && groups.stream().anyMatch(space.groups()::has)) {
                  ids.add(id);
                }
              });
    }
    return ids.stream().map(snapshot::space).toList();
  }

  /** Binds an undeclared id to the user who has been given it since. */
  Caller bound(Snapshot snapshot) {
    return userId == UNDECLARED ? of(snapshot, user, groups).with(choice) : this;
  }

  Caller named(String id) {
    return new Caller(id, userId, groups, choice);
  }

  Caller with(Choice changed) {
    return new Caller(user, userId, groups, changed);
  }
}
