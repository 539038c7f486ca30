package io.nrbac.internal.delegation;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.decision.Rights;
import io.nrbac.internal.message.Quoting;
import io.nrbac.internal.name.RoleName;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.DelegationKind;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A caller with the rules of their active roles, and of those roles' juniors, in one namespace. */
public record Officer(Snapshot snapshot, Space space, String user, List<Rule> rules, Instant now) {
  /** Empty for a caller whom no rule is for, which is everybody where there are no rules. */
  public static Optional<Officer> of(Snapshot snapshot, Space space, Caller caller, Instant now) {
    if (space.rules().delegations().isEmpty() || !snapshot.isOpen(space)) {
      return Optional.empty();
    }
    Rights rights = Rights.compute(snapshot, space, caller, now);
    List<Rule> rules =
        Rule.all(space).stream().filter(rule -> rights.include(rule.fact().officerId())).toList();
    return rules.isEmpty()
        ? Optional.empty()
        : Optional.of(new Officer(snapshot, space, caller.user(), rules, now));
  }

  /**
   * Lets the officer begin a change in this namespace. The refusal is the same whether or not the
   * roles that it names exist.
   *
   * @throws RefusedException if no rule is for that kind of change and those roles
   */
  public Warrant admit(Change change) {
    if (change instanceof Change.Assign c) {
      return relating(DelegationKind.CAN_ASSIGN, c.role());
    } else if (change instanceof Change.Unassign c) {
      return relating(DelegationKind.CAN_REVOKE, c.role());
    } else if (change instanceof Change.Grant c) {
      return relating(DelegationKind.CAN_ASSIGNP, c.role());
    } else if (change instanceof Change.Revoke c) {
      return relating(DelegationKind.CAN_REVOKEP, c.role());
    } else if (change instanceof Change.Inherit c) {
      return reshaping(true, c.senior(), c.junior());
    } else if (change instanceof Change.Disinherit c) {
      return reshaping(true, c.senior(), c.junior());
    } else if (change instanceof Change.InsertRole c) {
      return reshaping(true, c.senior(), c.junior());
    } else if (change instanceof Change.Delete c && c.kind() == Change.Kind.ROLE) {
      return reshaping(false, c.name());
    } else if (change instanceof Change.CreateRole && has(DelegationKind.CAN_MODIFY)) {
      throw refusal(
          "An officer's new role must lie in their range. Name its senior and its junior.");
    }
    throw refusal(
        quote(user)
            + " is an officer of "
            + quote(snapshot.path(space))
            + ", and no rule covers such a change. Ask its administrator.");
  }

  public boolean has(DelegationKind kind) {
    return rules.stream().anyMatch(rule -> rule.kind() == kind);
  }

  /** Tells whether a rule of one of the kinds is about the role, so that it may be reviewed. */
  public boolean manages(RoleName role, Set<DelegationKind> kinds) {
    int id = idOf(role);
    return Coverage.spanning(space, rules, id).stream()
        .anyMatch(
            rule ->
                kinds.contains(rule.kind())
                    && (rule.kind() == DelegationKind.CAN_MODIFY || !rule.leavesOut(id)));
  }

  List<Rule> rules(DelegationKind kind) {
    return rules.stream().filter(rule -> rule.kind() == kind).toList();
  }

  private Warrant relating(DelegationKind kind, String role) {
    RoleName name = RoleName.parse(role);
    Conditions conditions = new Conditions(this);
    if (conditions.about(kind, idOf(name)).isEmpty()) {
      throw outOfRange(kind, List.of(name.role().text()));
    }
    return new Relating(conditions, new Losses(this, conditions), now);
  }

  private Warrant reshaping(boolean endsToo, String... roles) {
    List<Rule> fitting = rules(DelegationKind.CAN_MODIFY);
    for (int id : Stream.of(roles).map(RoleName::parse).map(this::idOf).toList()) {
      fitting =
          Coverage.spanning(space, fitting, id).stream()
              .filter(rule -> endsToo || !rule.leavesOut(id))
              .toList();
    }
    if (fitting.isEmpty()) {
      throw outOfRange(DelegationKind.CAN_MODIFY, List.of(roles));
    }
    return new Reshaping(fitting.get(0), new Losses(this, new Conditions(this)));
  }

  /** Returns 0, which is in no range, for what is not a role of this namespace. */
  private int idOf(RoleName role) {
    Space named = snapshot.find(role.namespace());
    return named == null || named.id() != space.id()
        ? 0
        : Objects.requireNonNullElse(space.roleId(role.role()), 0);
  }

  RefusedException outOfRange(DelegationKind kind, List<String> roles) {
    return refusal(
        quote(user)
            + " has no "
            + quote(kind.word())
            + " rule whose range holds "
            + roles.stream().map(Quoting::quote).collect(Collectors.joining(", "))
            + ". Check the name, or ask the administrator.");
  }

  static RefusedException refusal(String message) {
    return new RefusedException(Refusal.NOT_ADMINISTRATOR, message);
  }
}
