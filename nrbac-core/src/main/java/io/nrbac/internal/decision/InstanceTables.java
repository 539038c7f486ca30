package io.nrbac.internal.decision;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes the tables of grants on single instances, and lets sessions share a large one. An open
 * session keeps its rights after the cache has dropped them, so the cache's limit alone would not
 * bound their copies. A table is forgotten when no rights refer to it any more. Thread-safe.
 */
final class InstanceTables {
  private static final int LARGE = 1_000;

  private record Source(long rulesStamp, List<Integer> roles) {}

  private final Cache<Source, Map<String, long[]>> shared =
      Caffeine.newBuilder().weakValues().executor(Runnable::run).build();

  /** Takes all instance grants of some roles of the namespace. Do not change the result. */
  Map<String, long[]> of(Space space, List<Fact.Grant> grants) {
    if (grants.size() < LARGE) {
      return build(grants);
    }
    List<Integer> roles = grants.stream().map(Fact.Grant::roleId).distinct().sorted().toList();
    return shared.get(new Source(space.rules().stamp(), roles), any -> build(grants));
  }

  /** Returns the {@link Pairs} of each instance. */
  static Map<String, long[]> build(List<Fact.Grant> grants) {
    Map<String, List<Fact.Grant>> byInstance = new HashMap<>(2 * grants.size());
    for (Fact.Grant grant : grants) {
      byInstance.computeIfAbsent(grant.instance(), any -> new ArrayList<>(1)).add(grant);
    }
    Map<String, long[]> tables = new HashMap<>(byInstance.size() * 4 / 3 + 1);
    byInstance.forEach((instance, list) -> tables.put(instance, Pairs.of(list)));
    return tables;
  }
}
