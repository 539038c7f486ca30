package io.nrbac.benchmarks.contender;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.Session;
import io.nrbac.benchmarks.workload.Policy;
import io.nrbac.benchmarks.workload.Workload;
import io.nrbac.shiro.NrbacRealm;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/**
 * Makes the contenders. Whatever can be prepared before a check is, for every one of them alike.
 */
public final class Contenders {
  private static final Duration MOST_VERIFYING = Duration.ofSeconds(3);

  private Contenders() {}

  /** Makes one, and holds its answers against the policy, which also warms its caches. */
  public static IntPredicate verified(String name, Workload workload) throws Exception {
    IntPredicate contender =
        switch (name) {
          case "floor" -> floor(workload, false);
          case "floor-caffeine" -> floor(workload, true);
          case "nrbac" -> nrbac(workload, workload.policy().open(Nrbac.builder()));
          case "nrbac-miss" ->
              nrbac(workload, workload.policy().open(Nrbac.builder().cacheBytes(0)));
          case "nrbac-session" -> session(workload);
          case "nrbac-subject" ->
              Shiro.subject(workload, new NrbacRealm(workload.policy().open(Nrbac.builder())));
          case "shiro" -> Shiro.realm(workload);
          case "shiro-subject" -> Shiro.subject(workload, Shiro.cachedRealm(workload));
          case "spring" -> Spring.of(workload);
          case "jcasbin" -> Casbin.of(workload, false);
          case "jcasbin-cached" -> Casbin.of(workload, true);
          case "cedar" -> Cedar.of(workload);
          default -> throw new IllegalArgumentException(name);
        };
    verify(contender, workload, name.equals("jcasbin") || name.equals("cedar"));
    return contender;
  }

  /** One that has no cache, and would take minutes, is verified on as many checks as are timed. */
  static void verify(IntPredicate contender, Workload workload, boolean slow) {
    long start = System.nanoTime();
    for (int i = 0;
        i < Workload.SIZE && !(slow && System.nanoTime() - start > MOST_VERIFYING.toNanos());
        i++) {
      if (contender.test(i) != workload.checks().get(i).allowed()) {
        throw new IllegalStateException("A wrong answer to " + workload.checks().get(i));
      }
    }
  }

  /** A bare map from the active users to their permissions, all of whose strings are shared. */
  private static IntPredicate floor(Workload workload, boolean inCaffeine) {
    Policy policy = workload.policy();
    Map<String, Set<String>> rights = new HashMap<>();
    Map<Policy.Right, String> texts = new HashMap<>();
    Function<Policy.Right, String> text = right -> texts.computeIfAbsent(right, Policy.Right::text);
    String[] users =
        workload
            .byUser(
                user -> {
                  String id = policy.user(user);
                  rights.put(
                      id,
                      policy.rightsOf(user).stream()
                          .map(text)
                          .collect(Collectors.toCollection(HashSet::new)));
                  return id;
                })
            .toArray(String[]::new);
    String[] permissions = workload.byRight(text).toArray(String[]::new);
    if (inCaffeine) {
      Cache<String, Set<String>> cache = Caffeine.newBuilder().maximumSize(rights.size()).build();
      cache.putAll(rights);
      return i -> requireNonNull(cache.getIfPresent(users[i])).contains(permissions[i]);
    }
    return i -> rights.getOrDefault(users[i], Set.of()).contains(permissions[i]);
  }

  /** Asks an engine by user id. */
  public static IntPredicate nrbac(Workload workload, Nrbac nrbac) {
    String[] users = workload.byUser(workload.policy()::user).toArray(String[]::new);
    Permission[] permissions = permissions(workload);
    return i -> nrbac.isPermitted(users[i], permissions[i]);
  }

  private static IntPredicate session(Workload workload) throws IOException {
    Nrbac nrbac = workload.policy().open(Nrbac.builder());
    Session[] sessions =
        workload
            .byUser(user -> nrbac.session(workload.policy().user(user)))
            .toArray(Session[]::new);
    Permission[] permissions = permissions(workload);
    return i -> sessions[i].isPermitted(permissions[i]);
  }

  private static Permission[] permissions(Workload workload) {
    return workload.byRight(right -> Permission.parse(right.text())).toArray(Permission[]::new);
  }
}
