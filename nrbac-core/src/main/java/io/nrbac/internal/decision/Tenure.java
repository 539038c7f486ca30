package io.nrbac.internal.decision;

import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.snapshot.Trie;
import io.nrbac.store.Fact;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** When assignments count. One that needs a prerequisite counts only while another supplies it. */
public final class Tenure {
  private Tenure() {}

  public static boolean hasBegun(Fact.Membership membership, Instant now) {
    return membership.from() == null || !now.isBefore(membership.from());
  }

  public static boolean hasEnded(Fact.Membership membership, Instant now) {
    return membership.until() != null && !now.isBefore(membership.until());
  }

  /** Of one holder's memberships, those that give rights now. */
  public static <M extends Fact.Membership> List<M> inForce(
      Space space, List<M> memberships, Instant now) {
    return supported(
        space, memberships, membership -> hasBegun(membership, now) && !hasEnded(membership, now));
  }

  /** Of one holder's memberships, those that constraints count: in force, or still to begin. */
  public static <M extends Fact.Membership> List<M> standing(
      Space space, List<M> memberships, Instant now) {
    return supported(space, memberships, membership -> !hasEnded(membership, now));
  }

  /** Returns the prerequisites of a membership's role that the other memberships do not supply. */
  public static List<Integer> missing(
      Space space, Fact.Membership membership, List<? extends Fact.Membership> all) {
    if (membership.roleId() == space.adminRoleId()) {
      return List.of();
    }
    Trie<Integer, Fact.Requirement> requires = space.roles().get(membership.roleId()).requires();
    if (requires.isEmpty()) {
      return List.of();
    }
    Set<Integer> others = roleIds(all);
    others.remove(membership.roleId());
    Set<Integer> supplied = Hierarchy.below(space, others);
    return requires.keys().stream()
        .filter(required -> !supplied.contains(required))
        .sorted()
        .toList();
  }

  public static Set<Integer> roleIds(List<? extends Fact.Membership> memberships) {
    Set<Integer> ids = new LinkedHashSet<>();
    memberships.forEach(membership -> ids.add(membership.roleId()));
    return ids;
  }

  private static <M extends Fact.Membership> List<M> supported(
      Space space, List<M> memberships, Predicate<M> inDate) {
    List<M> waiting = new ArrayList<>(memberships);
    waiting.removeIf(inDate.negate());
    // From those that need nothing upwards, so that two cannot keep each other alive.
    List<M> kept = new ArrayList<>(waiting.size());
    boolean grew = true;
    while (grew) {
      grew =
          waiting.removeIf(
              membership -> missing(space, membership, kept).isEmpty() && kept.add(membership));
    }
    return kept;
  }
}
