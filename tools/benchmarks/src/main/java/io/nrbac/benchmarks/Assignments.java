package io.nrbac.benchmarks;

import io.nrbac.NamespaceAdministration;
import io.nrbac.Nrbac;
import io.nrbac.benchmarks.workload.Policy;
import io.nrbac.benchmarks.workload.Tenants;
import io.nrbac.model.Limit;
import io.nrbac.model.Limits;
import java.io.IOException;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Takes a role from a random user and gives it back, in memory. Each of the two is one operation.
 */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters.
public class Assignments {
  /** How many users there are. */
  @Param("10000")
  public int users;

  /** Whether they are all in one namespace, or 100 in each. */
  @Param("false")
  public boolean together;

  private final Random random = new Random(7);
  private Policy policy;
  private Nrbac nrbac;
  private int user;
  private boolean taken;

  /** Imports the policy. */
  @Setup
  public void prepare() throws IOException {
    policy = together ? new Tenants(1, users) : new Tenants(users / 100, 100);
    // One tenant with a million users is more than the default limit allows.
    Limits limits = Limits.defaults().with(Limit.TREE_RECORDS, Integer.MAX_VALUE);
    nrbac = policy.open(Nrbac.builder().limits(limits));
    System.gc();
  }

  /** Makes one change. */
  @Benchmark
  public long change() {
    user = taken ? user : random.nextInt(users);
    taken = !taken;
    return toggle(nrbac, policy, user, !taken);
  }

  static long toggle(Nrbac nrbac, Policy policy, int user, boolean give) {
    Policy.Role role = policy.rolesOf(user).get(0);
    NamespaceAdministration boss = nrbac.session("boss").administer(role.namespace());
    return give
        ? boss.assign(policy.user(user), role.name())
        : boss.unassign(policy.user(user), role.name());
  }
}
