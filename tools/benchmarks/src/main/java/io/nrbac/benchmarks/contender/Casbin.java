package io.nrbac.benchmarks.contender;

import static java.util.Objects.requireNonNull;

import io.nrbac.benchmarks.workload.Policy;
import io.nrbac.benchmarks.workload.Workload;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.casbin.jcasbin.main.CachedEnforcer;
import org.casbin.jcasbin.main.Enforcer;
import org.casbin.jcasbin.model.Model;

/** jCasbin with logging off, the cheap comparisons first, and an enforcer for each tenant. */
final class Casbin {
  private Casbin() {}

  static IntPredicate of(Workload workload, boolean cached) {
    Policy policy = workload.policy();
    Map<String, List<Policy.Role>> roles =
        policy.roles().collect(Collectors.groupingBy(Policy.Role::namespace));
    Map<String, List<List<String>>> links = new HashMap<>();
    workload
        .activeUsers()
        .forEach(
            user ->
                policy
                    .rolesOf(user)
                    .forEach(
                        role ->
                            links
                                .computeIfAbsent(role.namespace(), any -> new ArrayList<>())
                                .add(List.of(policy.user(user), role.name()))));
    Map<String, Enforcer> byTenant = new HashMap<>();
    Enforcer[] enforcers =
        workload
            .byRight(
                right ->
                    byTenant.computeIfAbsent(
                        right.namespace(),
                        tenant ->
                            enforcer(
                                policy,
                                requireNonNull(roles.get(tenant)),
                                links.getOrDefault(tenant, List.of()),
                                cached)))
            .toArray(Enforcer[]::new);
    List<String> users = workload.byUser(policy::user);
    Object[][] requests =
        IntStream.range(0, Workload.SIZE)
            .mapToObj(
                i ->
                    new Object[] {
                      users.get(i),
                      workload.checks().get(i).right().resource(),
                      workload.checks().get(i).right().operation()
                    })
            .toArray(Object[][]::new);
    IntPredicate contender = i -> enforcers[i].enforce(requests[i]);
    if (cached) {
      // Filling its cache by asking would take many minutes, so the answers that are left are put
      // in.
      Contenders.verify(contender, workload, true);
      for (int i = 0; i < Workload.SIZE; i++) {
        CachedEnforcer enforcer = (CachedEnforcer) enforcers[i];
        enforcer
            .getCache()
            .set(enforcer.getCacheKey(requests[i]), workload.checks().get(i).allowed());
      }
    }
    return contender;
  }

  private static Enforcer enforcer(
      Policy policy, List<Policy.Role> roles, List<List<String>> links, boolean cached) {
    Model model = new Model();
    model.addDef("r", "r", "sub, obj, act");
    model.addDef("p", "p", "sub, obj, act");
    model.addDef("g", "g", "_, _");
    model.addDef("e", "e", "some(where (p.eft == allow))");
    model.addDef("m", "m", "r.obj == p.obj && r.act == p.act && g(r.sub, p.sub)");
    roles.forEach(
        role ->
            policy
                .grants(role)
                .forEach(
                    right ->
                        model.addPolicy(
                            "p", "p", List.of(role.name(), right.resource(), right.operation()))));
    links.forEach(link -> model.addPolicy("g", "g", link));
    Enforcer enforcer = cached ? new CachedEnforcer(model) : new Enforcer(model);
    enforcer.enableLog(false);
    enforcer.buildRoleLinks();
    return enforcer;
  }
}
