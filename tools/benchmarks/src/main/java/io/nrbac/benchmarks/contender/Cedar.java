package io.nrbac.benchmarks.contender;

import static java.util.Objects.requireNonNull;

import com.cedarpolicy.BasicAuthorizationEngine;
import com.cedarpolicy.model.AuthorizationRequest;
import com.cedarpolicy.model.entity.Entity;
import com.cedarpolicy.model.exception.AuthException;
import com.cedarpolicy.model.policy.PolicySet;
import com.cedarpolicy.value.CedarList;
import com.cedarpolicy.value.EntityTypeName;
import com.cedarpolicy.value.EntityUID;
import com.cedarpolicy.value.Value;
import io.nrbac.benchmarks.workload.Policy;
import io.nrbac.benchmarks.workload.Workload;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Cedar with one cached policy, and for each request a slice of just the two entities that it
 * needs.
 */
final class Cedar {
  private Cedar() {}

  static IntPredicate of(Workload workload) throws Exception {
    Policy policy = workload.policy();
    PolicySet policies =
        PolicySet.parsePolicies(
            "permit (principal, action, resource) when { principal in resource.roles };");
    policies.cache();
    Map<String, EntityTypeName> types =
        Stream.of("User", "Role", "Right", "Action")
            .collect(
                Collectors.toMap(name -> name, name -> EntityTypeName.parse(name).orElseThrow()));
    BiFunction<String, String, EntityUID> uid =
        (type, id) -> requireNonNull(types.get(type)).of(id);
    Function<Policy.Role, EntityUID> roleUid =
        role -> uid.apply("Role", role.namespace() + "." + role.name());
    Map<Policy.Right, List<Value>> grantees = new HashMap<>();
    workload.checks().forEach(check -> grantees.put(check.right(), new ArrayList<>()));
    policy
        .roles()
        .forEach(
            role ->
                policy.grants(role).stream()
                    .filter(grantees::containsKey)
                    .forEach(
                        right -> requireNonNull(grantees.get(right)).add(roleUid.apply(role))));
    List<Entity> users =
        workload.byUser(
            user ->
                new Entity(
                    uid.apply("User", policy.user(user)),
                    policy.rolesOf(user).stream().map(roleUid).collect(Collectors.toSet())));
    List<Entity> rights =
        workload.byRight(
            right ->
                new Entity(
                    uid.apply("Right", right.text()),
                    Map.of("roles", new CedarList(grantees.get(right))),
                    Set.of()));
    EntityUID action = uid.apply("Action", "use");
    BasicAuthorizationEngine engine = new BasicAuthorizationEngine();
    return i -> {
      try {
        AuthorizationRequest request =
            new AuthorizationRequest(
                users.get(i).getEUID(), action, rights.get(i).getEUID(), Map.of());
        return engine
            .isAuthorized(request, policies, Set.of(users.get(i), rights.get(i)))
            .success
            .orElseThrow()
            .isAllowed();
      } catch (AuthException e) {
        throw new IllegalStateException(e);
      }
    };
  }
}
