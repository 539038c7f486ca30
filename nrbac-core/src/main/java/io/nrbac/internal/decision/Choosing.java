package io.nrbac.internal.decision;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.name.RoleName;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The roles that a session wants to activate in one namespace, and whether it may. */
final class Choosing {
  private final Space space;
  private final Holdings holdings;
  private final Set<Integer> authorized;
  private final Set<Integer> active;
  private final Map<Integer, RoleName> wanted = new LinkedHashMap<>();

  private Choosing(Snapshot snapshot, Space space, Caller caller, Instant now) {
    this.space = space;
    this.holdings = Holdings.of(snapshot, space, caller, now);
    this.authorized =
        caller.isEnabled(snapshot) && snapshot.isOpen(space) ? holdings.authorized() : Set.of();
    this.active = holdings.active(caller.choice().in(space.id()));
  }

  /**
   * Returns the caller's choice with these roles active too.
   *
   * @throws RefusedException if the caller is not authorized for one, or a separation forbids it
   */
  static Choice add(Snapshot snapshot, Caller caller, List<RoleName> roles, Instant now) {
    Map<Integer, Choosing> bySpace = new LinkedHashMap<>();
    for (RoleName role : roles) {
      Space space = snapshot.find(role.namespace());
      if (space == null
          || !bySpace
              .computeIfAbsent(space.id(), any -> new Choosing(snapshot, space, caller, now))
              .want(role)) {
        // A conflict among the roles before this one is the earlier fault.
        bySpace.values().forEach(Choosing::result);
        throw new RefusedException(
            Refusal.NOT_FOUND,
            quote(caller.user())
                + " is not authorized for "
                + quote(role.toString())
                + ". Choose an enabled role that the user holds, or a junior of one.");
      }
    }
    Map<Integer, Set<Integer>> chosen = new HashMap<>(caller.choice().roles());
    bySpace.forEach((id, choosing) -> chosen.put(id, choosing.result()));
    return new Choice(caller.choice().exclusive(), chosen);
  }

  private boolean want(RoleName role) {
    Integer id = space.roleId(role.role());
    if (id == null || !authorized.contains(id)) {
      return false;
    }
    wanted.putIfAbsent(id, role);
    return true;
  }

  private Set<Integer> result() {
    List<Integer> ids = List.copyOf(wanted.keySet());
    Set<Integer> all = activeWith(ids);
    if (holdings.conflicts(all).isEmpty()) {
      return all;
    }
    // Halves the list to find the first role that is one too many.
    int fits = 0;
    int breaks = ids.size();
    while (breaks - fits > 1) {
      int middle = (fits + breaks) / 2;
      if (holdings.conflicts(activeWith(ids.subList(0, middle))).isEmpty()) {
        fits = middle;
      } else {
        breaks = middle;
      }
    }
    throw conflict(
        holdings.conflicts(activeWith(ids.subList(0, breaks))).get(0),
        List.copyOf(wanted.values()).get(fits));
  }

  private Set<Integer> activeWith(List<Integer> more) {
    Set<Integer> all = new HashSet<>(active);
    all.addAll(more);
    return all;
  }

  private RefusedException conflict(Fact.Separation rule, RoleName role) {
    String names =
        rule.roleIds().stream()
            .map(each -> quote(space.roleName(each)))
            .collect(Collectors.joining(", "));
    return new RefusedException(
        Refusal.CONSTRAINT,
        "The dynamic separation "
            + quote(rule.name())
            + " allows at most "
            + rule.atMost()
            + " of "
            + names
            + " in a session. Drop one before activating "
            + quote(role.toString())
            + ".");
  }
}
