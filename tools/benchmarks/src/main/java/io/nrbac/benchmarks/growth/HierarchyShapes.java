package io.nrbac.benchmarks.growth;

import io.nrbac.change.Refusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** Deep, wide and tangled role hierarchies. */
final class HierarchyShapes {
  private HierarchyShapes() {}

  static List<Shape> all() {
    return List.of(
        new Shape(
            "build a chain of n roles from the top", 20_000, n -> new Tenant().chain(n)::commit),
        new Shape(
            "build a chain of n roles from the bottom",
            20_000,
            n -> new Tenant().roles(n).each(n - 1, i -> edge(n - 2 - i, n - 1 - i))::commit),
        new Shape(
            "build a chain of n roles, each inserted below the top",
            10_000,
            n ->
                new Tenant()
                        .chain(2)
                        .each(
                            n,
                            i ->
                                "create-role T.R"
                                    + (i + 2)
                                    + " --senior T.R0 --junior T.R"
                                    + (i + 1))
                    ::commit),
        new Shape(
            "build a role with n juniors and n seniors",
            10_000,
            n ->
                new Tenant()
                        .roles(2 * n + 1)
                        .each(n, i -> edge(0, 1 + i))
                        .each(n, i -> edge(n + 1 + i, 0))
                    ::commit),
        new Shape(
            "build a ladder of n diamonds from the top",
            10_000,
            n -> ladder(n, edges -> {})::commit),
        new Shape(
            "build a ladder of n diamonds from the bottom",
            10_000,
            n -> ladder(n, Collections::reverse)::commit),
        new Shape(
            "build a ladder of n diamonds in random order",
            10_000,
            n -> ladder(n, edges -> Collections.shuffle(edges, new Random(1)))::commit),
        new Shape(
            "load a ladder of n diamonds from YAML", 10_000, n -> ladder(n, edges -> {}).loading()),
        new Shape(
            "add n short cuts to a chain of n roles",
            10_000,
            n -> new Tenant().chain(n + 2).commit().each(n, i -> edge(i, i + 2))::commit),
        new Shape(
            "refuse a cycle through n roles",
            20_000,
            n -> {
              Tenant tenant = new Tenant().chain(n).commit().add(edge(n - 1, 0));
              return () -> tenant.refuse(Refusal.CYCLE);
            }),
        new Shape(
            "first check through a chain of n roles",
            50_000,
            n ->
                new Tenant()
                    .chain(n)
                    .add("grant T.R" + (n - 1) + " Doc:Read", "assign ann T.R0")
                    .checking("ann")));
  }

  /** Two chains, and then a rung from each role of the first to the second. */
  private static Tenant ladder(int n, Consumer<List<String>> reorder) {
    List<String> edges = new ArrayList<>();
    for (int i = 0; i < n - 1; i++) {
      edges.add(edge(i, i + 1));
      edges.add(edge(n + i, n + i + 1));
    }
    for (int i = 0; i < n; i++) {
      edges.add(edge(i, n + i));
    }
    reorder.accept(edges);
    return new Tenant().roles(2 * n).each(edges.size(), edges::get);
  }

  private static String edge(int senior, int junior) {
    return "inherit T.R" + senior + " T.R" + junior;
  }
}
