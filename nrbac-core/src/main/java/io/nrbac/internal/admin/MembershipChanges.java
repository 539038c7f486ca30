package io.nrbac.internal.admin;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.decision.Tenure;
import io.nrbac.internal.name.Ids;
import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.text.Instants;
import io.nrbac.store.Fact;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Assignments: the paper's URA, in one step and by one administrator (section 3.5). */
record MembershipChanges(Draft draft, Authority authority) {
  void assign(Change.Assign change) {
    GovernedRole role = GovernedRole.of(authority, change.role());
    Account user = Lookup.user(draft.snapshot(), role.space(), change.user());
    put(
        role.space().membersOf(role.id()).get(user.id()),
        new Fact.Assignment(
            role.id(), user.id(), role.space().id(), change.from(), change.until()));
  }

  void unassign(Change.Unassign change) {
    GovernedRole role = GovernedRole.of(authority, change.role());
    Account user = Lookup.user(draft.snapshot(), role.space(), change.user());
    List<Fact.Assignment> held = user.in(role.space().id());
    Set<Integer> seniors =
        change.strong() ? Hierarchy.above(role.space(), List.of(role.id())) : Set.of();
    List<Fact.Assignment> giving =
        held.stream().filter(assignment -> seniors.contains(assignment.roleId())).toList();
    if (giving.isEmpty()) {
      remove(role, change.user(), held);
    } else {
      draft.removeAll(giving);
    }
  }

  void assignGroup(Change.AssignGroup change) {
    GovernedRole role = GovernedRole.of(authority, change.role());
    put(
        find(role, ofGroup(role, change.group())),
        new Fact.GroupAssignment(
            role.id(), change.group(), role.space().id(), change.from(), change.until()));
  }

  void unassignGroup(Change.UnassignGroup change) {
    GovernedRole role = GovernedRole.of(authority, change.role());
    remove(role, change.group(), ofGroup(role, change.group()));
  }

  private void put(Fact.@Nullable Membership old, Fact.Membership membership) {
    Instant from = membership.from();
    Instant until = membership.until();
    if (Stream.of(from, until).anyMatch(date -> date != null && !Instants.isInRange(date))) {
      throw new RefusedException(
          Refusal.LIMIT,
          "A date must be in the years 1 to 9999. For an assignment with no beginning or end, leave"
              + " the date out.");
    }
    if (from != null && until != null && !from.isBefore(until)) {
      throw new RefusedException(
          Refusal.INVALID_NAME,
          "The assignment would end at "
              + until
              + ", which is not after its beginning at "
              + from
              + ". Correct the dates.");
    }
    draft.put(old, membership);
  }

  private void remove(GovernedRole role, String holder, List<? extends Fact.Membership> held) {
    Fact.Membership direct = find(role, held);
    if (direct == null) {
      List<Integer> chain =
          Hierarchy.chain(role.space(), Tenure.roleIds(held), Set.of(role.id()), false);
      String cure = "Check the names.";
      if (!chain.isEmpty()) {
        cure =
            "It is inherited through "
                + quote(role.space().roleName(chain.get(0)))
                + "; unassign that role instead.";
      } else if (!Collections.disjoint(
          Tenure.roleIds(role.space().groupAssignments()),
          Hierarchy.above(role.space(), List.of(role.id())))) {
        cure = "It may be held through a group that the login supplies.";
      }
      throw new RefusedException(
          Refusal.NOT_FOUND,
          quote(holder) + " is not a direct member of " + quote(role.name()) + ". " + cure);
    }
    draft.remove(direct);
  }

  private static List<Fact.GroupAssignment> ofGroup(GovernedRole role, String group) {
    return role.space().groups().getOr(Ids.group(group), List.of());
  }

  private static Fact.@Nullable Membership find(
      GovernedRole role, List<? extends Fact.Membership> held) {
    return held.stream()
        .filter(membership -> membership.roleId() == role.id())
        .findAny()
        .orElse(null);
  }
}
