package io.nrbac.internal.review;

import io.nrbac.internal.decision.Target;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.review.Roster.Assigned;
import io.nrbac.internal.snapshot.RoleGraph;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.AdminScope;
import io.nrbac.store.Fact;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out which of 64 holders have each grant of one namespace. Not thread-safe. */
final class Grantees {
  /** A grant, whichever roles have it. What only {@code SO} has counts as one grant. */
  static final class Slot {
    final HolderBits lanes = new HolderBits();

    /** Null for the built-in resources. */
    final Fact.@Nullable Grant grant;

    /** The permissions that {@link Shifts} compares for the grant, once it has looked. */
    @Nullable List<Shifts.Claim> claims;

    private Slot(Fact.@Nullable Grant grant) {
      this.grant = grant;
    }
  }

  private final Snapshot snapshot;
  private final Space space;
  private final RoleGraph graph;
  private final Reaches reaches;
  private final Slot builtIn = new Slot(null);
  private final Map<String, Slot> slots = new HashMap<>();
  private final List<@Nullable List<Slot>> byRole;
  private final List<Slot> held = new ArrayList<>();
  private boolean wildcards;

  Grantees(Snapshot snapshot, Space space) {
    this.snapshot = snapshot;
    this.space = space;
    this.graph = new RoleGraph(space);
    this.reaches = new Reaches(space, graph);
    this.byRole = new ArrayList<>(Collections.nCopies(graph.size(), null));
    // Wildcards get their slots first, so that none can turn up after covering has looked.
    slotsOf(graph.indexOf(space.adminRoleId()));
    for (RoleNode role : space.roles().all()) {
      role.grants()
          .forEach(
              (grant, same) -> {
                if (isWildcard(grant)) {
                  slot(grant);
                }
              });
    }
  }

  /** Gives each holder a lane, and returns the grants that any of them has. */
  List<Slot> load(List<Assigned> holders) {
    held.forEach(slot -> slot.lanes.clear());
    held.clear();
    for (int index : reaches.load(holders)) {
      List<Slot> own = slotsOf(index);
      for (int i = 0; i < own.size(); i++) {
        Slot slot = own.get(i);
        if (slot.lanes.later == 0) {
          held.add(slot);
        }
        reaches.addTo(slot.lanes, index);
      }
    }
    return held;
  }

  /**
   * Returns the lanes of the grants that would allow a check. They follow each later {@link #load}.
   * A null resource or operation is one that nobody declared.
   */
  HolderBits[] covering(@Nullable Name resource, @Nullable Name operation, String instance) {
    Target target = Target.resolve(snapshot, space, resource, operation);
    if (target.kind() != Target.Kind.GRANTED) {
      return target.kind() == Target.Kind.ADMINISTRATOR
          ? new HolderBits[] {builtIn.lanes}
          : new HolderBits[0];
    }
    List<HolderBits> found = new ArrayList<>();
    for (String each : instance.isEmpty() ? List.of("") : List.of("", instance)) {
      found.add(slot(grant(target.resourceId(), target.operationId(), each)).lanes);
      if (wildcards) {
        Stream.of(
                grant(Fact.ANY, target.operationId(), each),
                grant(target.resourceId(), Fact.ANY, each),
                grant(Fact.ANY, Fact.ANY, each))
            .flatMap(wider -> Stream.ofNullable(slots.get(key(wider))))
            .forEach(slot -> found.add(slot.lanes));
      }
    }
    return found.toArray(HolderBits[]::new);
  }

  private List<Slot> slotsOf(int index) {
    List<Slot> own = byRole.get(index);
    if (own == null) {
      own = new ArrayList<>();
      int role = graph.idAt(index);
      if (role != space.adminRoleId()) {
        for (Fact.Grant grant : space.roles().get(role).grants().values()) {
          own.add(slot(grant));
        }
      } else {
        own.add(builtIn);
        if (space.fact().scope() == AdminScope.FULL) {
          own.add(slot(grant(Fact.ANY, Fact.ANY, "")));
        }
      }
      byRole.set(index, own);
    }
    return own;
  }

  private Slot slot(Fact.Grant grant) {
    wildcards |= isWildcard(grant);
    return slots.computeIfAbsent(key(grant), any -> new Slot(grant));
  }

  private Fact.Grant grant(int resourceId, int operationId, String instance) {
    return new Fact.Grant(space.adminRoleId(), resourceId, operationId, instance, space.id());
  }

  private static boolean isWildcard(Fact.Grant grant) {
    return grant.resourceId() == Fact.ANY || grant.operationId() == Fact.ANY;
  }

  private static String key(Fact.Grant grant) {
    return grant.resourceId() + ":" + grant.operationId() + ":" + grant.instance();
  }
}
