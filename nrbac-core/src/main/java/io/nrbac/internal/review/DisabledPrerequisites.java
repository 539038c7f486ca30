package io.nrbac.internal.review;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds rights that rest on a disabled role. A disabled role gives nothing, but still counts as a
 * prerequisite, so whoever disabled it may think that they have ended more than they have.
 */
record DisabledPrerequisites(Space space) {
  private static final String RULE = " A disabled role still counts as a prerequisite.";

  void find(List<Standing> holders, Consumer<String> report) {
    List<Integer> disabled = new ArrayList<>();
    for (RoleNode role : space.roles().all()) {
      if (!role.fact().enabled()) {
        disabled.add(role.id());
      }
      for (int required : prerequisites(role.id())) {
        if (!isEnabled(required)) {
          report.accept(
              name(role.id())
                  + " requires "
                  + name(required)
                  + ", which is disabled."
                  + RULE
                  + " To end the rights, disable "
                  + name(role.id())
                  + " too.");
        }
      }
    }
    Set<Integer> doubtful = Hierarchy.below(space, disabled);
    holders.forEach(holder -> heldThroughDisabled(holder, doubtful, report));
  }

  private void heldThroughDisabled(
      Standing holder, Set<Integer> doubtful, Consumer<String> report) {
    Map<Integer, List<Integer>> givers = null;
    for (Fact.Membership held : holder.memberships()) {
      for (int required : prerequisites(held.roleId())) {
        if (!doubtful.contains(required) || !isEnabled(required)) {
          continue;
        }
        givers = givers == null ? givers(holder) : givers;
        if (givers.getOrDefault(required, List.of()).stream().allMatch(id -> id == held.roleId())) {
          report.accept(
              holder.subject(space, held)
                  + " requires "
                  + name(required)
                  + ", which is held only through a disabled role."
                  + RULE
                  + " To end the rights, unassign it.");
        }
      }
    }
  }

  /** By role, up to two assigned roles that give it. No role supplies its own prerequisite. */
  private Map<Integer, List<Integer>> givers(Standing holder) {
    Map<Integer, List<Integer>> givers = new HashMap<>();
    for (Fact.Membership held : holder.memberships()) {
      Deque<Integer> waiting = new ArrayDeque<>(List.of(held.roleId()));
      while (!waiting.isEmpty()) {
        int role = waiting.remove();
        List<Integer> known = givers.computeIfAbsent(role, any -> new ArrayList<>());
        if (isEnabled(role) && known.size() < 2 && !known.contains(held.roleId())) {
          known.add(held.roleId());
          waiting.addAll(Hierarchy.juniors(space, role).keys());
        }
      }
    }
    return givers;
  }

  /** A role that is disabled itself has no rights that could rest on anything. */
  private List<Integer> prerequisites(int role) {
    return isEnabled(role) ? space.roles().get(role).requires().keys() : List.of();
  }

  /** Tells whether this is a regular role that is enabled. */
  private boolean isEnabled(int role) {
    return space.roles().has(role) && space.roles().get(role).fact().enabled();
  }

  private String name(int role) {
    return quote(space.roleName(role));
  }
}
