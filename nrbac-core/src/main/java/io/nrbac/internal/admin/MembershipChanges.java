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
import java.util.ArrayList;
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
    Fact.Assignment direct = role.space().membersOf(role.id()).get(user.id());
    List<Fact.Assignment> giving = new ArrayList<>();
    if (change.strong() && held.size() > (direct == null ? 0 : 1)) {
      for (int senior : Hierarchy.above(role.space(), List.of(role.id()))) {
        Fact.Assignment assignment = role.space().membersOf(senior).get(user.id());
        if (assignment != null) {
          giving.add(assignment);
        }
      }
    }
    if (giving.isEmpty()) {
      remove(role, change.user(), direct, held);
    } else {
      draft.removeAll(giving);
    }
  }

  void assignGroup(Change.AssignGroup change) {
    GovernedRole role = GovernedRole.of(authority, change.role());
    put(
        role.space().groupsOf(role.id()).get(Ids.group(change.group())),
        new Fact.GroupAssignment(
            role.id(), change.group(), role.space().id(), change.from(), change.until()));
  }

  void unassignGroup(Change.UnassignGroup change) {
    GovernedRole role = GovernedRole.of(authority, change.role());
    String group = Ids.group(change.group());
    remove(
        role,
        group,
        role.space().groupsOf(role.id()).get(group),
        role.space().groups().getOr(group, List.of()));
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

  private void remove(
      GovernedRole role,
      String holder,
      Fact.@Nullable Membership direct,
      List<? extends Fact.Membership> held) {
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
}
