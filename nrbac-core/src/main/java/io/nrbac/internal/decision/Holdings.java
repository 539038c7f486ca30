package io.nrbac.internal.decision;

import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.Separations;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.SeparationKind;
import io.nrbac.store.Fact;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The roles that one holder has in one namespace at one moment: the {@code roles(s)} of the paper's
 * Definitions 2 and 3. Whether the user and the namespace are enabled is for the caller to ask.
 */
public final class Holdings {
  private final Space space;
  private final List<Fact.Membership> memberships;
  private final List<Fact.Membership> inForce;
  private final Instant now;

  private Holdings(
      Space space, List<Fact.Assignment> own, List<Fact.GroupAssignment> byGroup, Instant now) {
    this.space = space;
    this.now = now;
    this.memberships = new ArrayList<>(own);
    memberships.addAll(byGroup);
    // Apart, because a group never supplies a prerequisite.
    this.inForce = new ArrayList<>(Tenure.inForce(space, own, now));
    if (!byGroup.isEmpty()) {
      inForce.addAll(Tenure.inForce(space, byGroup, now));
    }
  }

  public static Holdings of(Snapshot snapshot, Space space, Caller caller, Instant now) {
    Account account = caller.account(snapshot);
    List<Fact.GroupAssignment> byGroup = new ArrayList<>();
    if (!caller.groups().isEmpty()
        && caller.isCurrent(snapshot)
        && (account == null || snapshot.sees(space, account.fact()))) {
      caller.groups().forEach(group -> byGroup.addAll(space.groups().getOr(group, List.of())));
    }
    return new Holdings(space, account == null ? List.of() : account.in(space.id()), byGroup, now);
  }

  /** What a group gives to a member who has nothing else. */
  public static Holdings ofGroup(Space space, String group, Instant now) {
    return new Holdings(space, List.of(), space.groups().getOr(group, List.of()), now);
  }

  /** All memberships, whatever their dates. */
  public List<Fact.Membership> memberships() {
    return memberships;
  }

  public List<Fact.Membership> inForce() {
    return inForce;
  }

  /** The roles that may be activated: the enabled ones held now, and their juniors. */
  public Set<Integer> authorized() {
    return Hierarchy.given(space, Tenure.roleIds(inForce));
  }

  /** The roles that will be authorized once all memberships that have not ended have begun. */
  public Set<Integer> authorizedLater() {
    return Hierarchy.given(space, Tenure.roleIds(Tenure.standing(space, memberships, now)));
  }

  /** The active roles, without their juniors: the chosen ones, or by default if that is null. */
  public Set<Integer> active(@Nullable Set<Integer> chosen) {
    Set<Integer> active = Tenure.roleIds(inForce);
    if (chosen != null) {
      active = new TreeSet<>(chosen);
      active.retainAll(authorized());
    }
    List<Integer> clashing =
        exceeded(active).stream().flatMap(excess -> excess.roles().stream()).toList();
    if (!clashing.isEmpty()) {
      active.removeAll(Hierarchy.leadingTo(space, active, clashing));
    }
    active.removeIf(
        role -> role != space.adminRoleId() && !space.roles().get(role).fact().enabled());
    return active;
  }

  /** The dynamic separations that these roles would break together. Disabled roles count. */
  public List<Fact.Separation> conflicts(Set<Integer> roles) {
    return exceeded(roles).stream().map(Separations.Excess::rule).toList();
  }

  private List<Separations.Excess> exceeded(Set<Integer> roles) {
    if (space.rules().separations().isEmpty()) {
      return List.of();
    }
    return Separations.exceededBy(space, Hierarchy.below(space, roles)).stream()
        .filter(excess -> excess.rule().when() == SeparationKind.DYNAMIC)
        .toList();
  }

  Window narrow(Window window) {
    return window.around(now, memberships);
  }
}
