package io.nrbac.benchmarks.workload;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A policy, and {@link #SIZE} checks of it in random order, half of them denied. They all differ,
 * except where the policy allows too few pairs: Casbin's smallest size has only 1,000.
 */
public record Workload(Policy policy, List<Check> checks) {
  /** How many checks there are: a power of two. */
  public static final int SIZE = 16_384;

  /** One question, with the answer that the policy gives. */
  public record Check(int user, Policy.Right right, boolean allowed) {}

  /**
   * Makes a workload by its name. {@code tenants_N_of_M} has M tenants, and users of the first N.
   */
  public static Workload named(String name) throws IOException {
    String[] parts = name.split("_", -1);
    if (parts[0].equals("tenants")) {
      return of(
          new Tenants(Integer.parseInt(parts[parts.length - 1]), 100),
          100 * Integer.parseInt(parts[1]));
    }
    Policy policy =
        parts[0].equals("casbin")
            ? new CasbinSizes(Integer.parseInt(parts[1]))
            : new HpLabs(Path.of(System.getProperty("nrbac.data"), "hp-labs", name));
    return of(policy, policy.users());
  }

  private static Workload of(Policy policy, int activeUsers) {
    Random random = new Random(7);
    Set<Check> allowed = new LinkedHashSet<>();
    Set<Check> denied = new LinkedHashSet<>();
    Map<Integer, List<Policy.Right>> rights = new HashMap<>();
    for (int i = 0; i < 20 * SIZE && allowed.size() + denied.size() < SIZE; i++) {
      int user = random.nextInt(activeUsers);
      List<Policy.Right> own = rights.computeIfAbsent(user, policy::rightsOf);
      Policy.Right other = policy.anyRight(user, random);
      if (allowed.size() < SIZE / 2) {
        allowed.add(new Check(user, own.get(random.nextInt(own.size())), true));
      }
      if (denied.size() < SIZE / 2 && !own.contains(other)) {
        denied.add(new Check(user, other, false));
      }
    }
    List<Check> checks = new ArrayList<>();
    for (List<Check> half : List.of(List.copyOf(allowed), List.copyOf(denied))) {
      IntStream.range(0, SIZE / 2).forEach(i -> checks.add(half.get(i % half.size())));
    }
    Collections.shuffle(checks, random);
    return new Workload(policy, List.copyOf(checks));
  }

  /** Returns, for each check, an object that is made once for each different user. */
  public <T> List<T> byUser(IntFunction<T> make) {
    Map<Integer, T> made = new HashMap<>();
    return checks.stream().map(check -> made.computeIfAbsent(check.user(), make::apply)).toList();
  }

  /** Returns, for each check, an object that is made once for each different permission. */
  public <T> List<T> byRight(Function<Policy.Right, T> make) {
    Map<Policy.Right, T> made = new HashMap<>();
    return checks.stream().map(check -> made.computeIfAbsent(check.right(), make)).toList();
  }

  /** Returns the users who are asked about. */
  public IntStream activeUsers() {
    return checks.stream().mapToInt(Check::user).distinct();
  }
}
