package io.nrbac.internal.decision;

import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.Memberships;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.AdminScope;
import io.nrbac.store.Fact;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The computed permissions of one session in one namespace. All is immutable but the stamp of the
 * last snapshot for which it was found to be right.
 */
public final class Rights {
  /** The rights of whoever has none. */
  static final Rights NONE =
      new Rights(0, Set.of(), false, List.of(), InstanceTables::build, Window.ALWAYS, null);

  final int namespaceId;
  final Window window;
  volatile long confirmed;

  private final int[] roles;
  private final boolean administrator;
  private final long[] allInstances;
  private final boolean hasWildcards;
  private final @Nullable Map<String, long[]> byInstance;
  private final @Nullable Basis basis;

  /**
   * The stamps of what the rights were computed from. The parts themselves would stay in memory,
   * unweighed, long after the policy had moved on.
   */
  private record Basis(long rules, long assignments, long groups) {
    static Basis of(Space space, @Nullable Account account, Caller caller) {
      return new Basis(
          space.rules().stamp(),
          account == null ? 0 : Memberships.stampOf(account.in(space.id())),
          caller.groups().isEmpty() ? 0 : space.groupIndex().stamp());
    }
  }

  /** Gives the table for the grants on single instances. */
  interface Tables {
    Map<String, long[]> of(List<Fact.Grant> grants);
  }

  private Rights(
      int namespaceId,
      Set<Integer> roles,
      boolean administrator,
      List<Fact.Grant> grants,
      Tables tables,
      Window window,
      @Nullable Basis basis) {
    this.namespaceId = namespaceId;
    this.roles = sorted(roles);
    this.administrator = administrator;
    this.window = window;
    this.basis = basis;
    List<Fact.Grant> general = new ArrayList<>(grants.size());
    List<Fact.Grant> particular = new ArrayList<>();
    boolean wildcards = false;
    for (Fact.Grant grant : grants) {
      (grant.instance().isEmpty() ? general : particular).add(grant);
      wildcards |= grant.resourceId() == Fact.ANY || grant.operationId() == Fact.ANY;
    }
    this.hasWildcards = wildcards;
    this.allInstances = Pairs.of(general);
    this.byInstance = particular.isEmpty() ? null : tables.of(particular);
  }

  private static int[] sorted(Set<Integer> roles) {
    int[] ids = new int[roles.size()];
    int count = 0;
    for (int role : roles) {
      ids[count++] = role;
    }
    Arrays.sort(ids);
    return ids;
  }

  /** Computes the rights afresh. Whether the namespace is enabled is a {@link Target}'s concern. */
  public static Rights compute(Snapshot snapshot, Space space, Caller caller, Instant now) {
    return compute(snapshot, space, caller, now, InstanceTables::build);
  }

  static Rights compute(Snapshot snapshot, Space space, Caller caller, Instant now, Tables tables) {
    Holdings holdings = Holdings.of(snapshot, space, caller, now);
    if (!caller.isEnabled(snapshot) || holdings.memberships().isEmpty()) {
      return NONE;
    }
    Set<Integer> roles = Hierarchy.given(space, holdings.active(caller.choice().in(space.id())));
    return of(
        space,
        roles,
        tables,
        holdings.narrow(Window.ALWAYS),
        Basis.of(space, caller.account(snapshot), caller));
  }

  /** The rights of exactly these roles, with no juniors added. */
  public static Rights of(Space space, Set<Integer> roles) {
    return of(space, roles, InstanceTables::build, Window.ALWAYS, null);
  }

  private static Rights of(
      Space space, Set<Integer> roles, Tables tables, Window window, @Nullable Basis basis) {
    List<Fact.Grant> grants = new ArrayList<>();
    for (int role : roles) {
      if (role != space.adminRoleId()) {
        space.roles().get(role).grants().forEach((grant, same) -> grants.add(grant));
      } else if (space.fact().scope() == AdminScope.FULL) {
        grants.add(new Fact.Grant(role, Fact.ANY, Fact.ANY, "", space.id()));
      }
    }
    return new Rights(
        space.id(), roles, roles.contains(space.adminRoleId()), grants, tables, window, basis);
  }

  /** Decides a target of this namespace. */
  public boolean permit(Target target, String instance) {
    if (target.kind() != Target.Kind.GRANTED) {
      return target.kind() == Target.Kind.ADMINISTRATOR && administrator;
    }
    if (!hasWildcards && byInstance == null) {
      return Pairs.has(allInstances, target.pair());
    }
    if (covers(allInstances, target)) {
      return true;
    }
    long[] particular = byInstance == null ? null : byInstance.get(instance);
    return particular != null && covers(particular, target);
  }

  private boolean covers(long[] pairs, Target target) {
    return Pairs.has(pairs, target.pair())
        || (hasWildcards && Pairs.hasByWildcard(pairs, target.resourceId(), target.operationId()));
  }

  /**
   * Tells whether these are known to be the rights in a namespace, for a snapshot and this moment.
   */
  boolean areKnown(long stamp, int namespace, Clock clock) {
    return namespaceId == namespace && confirmed == stamp && window.isOpen(clock);
  }

  /** Tells whether the role is active, or inherited from one that is. */
  public boolean include(int roleId) {
    return Arrays.binarySearch(roles, roleId) >= 0;
  }

  boolean restOn(Space space, @Nullable Account account, Caller caller) {
    return Basis.of(space, account, caller).equals(basis);
  }

  /** Roughly how much memory this keeps alive, even if the policy no longer shares any of it. */
  int bytes() {
    long bytes = 112L + roles.length * 4L + Pairs.bytes(allInstances) + window.bytes();
    if (byInstance != null) {
      for (Map.Entry<String, long[]> table : byInstance.entrySet()) {
        bytes += 40 + bytes(table.getKey()) + Pairs.bytes(table.getValue());
      }
    }
    return (int) Math.min(1 << 30, bytes);
  }

  /** The most that a string takes. */
  static int bytes(String text) {
    return 40 + 2 * text.length();
  }
}
