package io.nrbac.benchmarks.growth;

import io.nrbac.Nrbac;
import java.util.List;

/** Names and ids that all have one hash code. */
final class HashShapes {
  private HashShapes() {}

  static List<Shape> all() {
    return List.of(
        new Shape("grant n instances with equal hash codes", 30_000, n -> instances(n)::commit),
        new Shape(
            "revoke n instances with equal hash codes",
            30_000,
            n -> instances(n).commit().each(n, i -> "revoke T.R0 Doc:Read:" + id(i))::commit),
        new Shape(
            "first check of n instances with equal hash codes",
            30_000,
            n -> instances(n).add("grant T.R0 Doc:Read", "assign ann T.R0").checking("ann")),
        new Shape(
            "create n users, groups, roles and resources with equal hash codes",
            10_000,
            n -> named(n)::commit),
        new Shape("load those from YAML, with equal hash codes", 10_000, n -> named(n).loading()),
        new Shape(
            "load those from a store, with equal hash codes", 10_000, n -> named(n).reopening()),
        new Shape(
            "follow that commit on another node, with equal hash codes",
            10_000,
            n -> named(n).following()),
        new Shape(
            "load n namespaces, operations and separations with equal hash codes",
            10_000,
            n ->
                new Tenant()
                    .roles(2)
                    .each(n, i -> "create-namespace T." + name(i) + " --admin boss")
                    .each(n, i -> "create-operation " + name(i))
                    .each(n, i -> "separate T " + name(i) + " static R0,R1")
                    .loading()),
        new Shape("check n sessions with equal hash codes", 20_000, HashShapes::sessions));
  }

  private static Tenant instances(int n) {
    return new Tenant().roles(1).each(n, i -> "grant T.R0 Doc:Read:" + id(i));
  }

  private static Tenant named(int n) {
    return new Tenant()
        .roles(1)
        .each(n, i -> "create-user " + id(i) + " --home T")
        .each(n, i -> "create-role T." + name(i))
        .each(n, i -> "create-resource T:" + name(i))
        .each(n, i -> "grant T." + name(i) + " " + name(i) + ":Read")
        .each(n, i -> "assign " + id(i) + " T." + name(i))
        .each(n, i -> "assign-group " + id(i) + " T.R0");
  }

  /** Half differ in their user, and half in one of their groups. */
  private static Runnable sessions(int n) {
    Nrbac nrbac =
        new Tenant().roles(1).add("grant T.R0 Doc:Read", "assign-group desk T.R0").commit().nrbac();
    return () -> {
      for (int i = 0; i < n / 2; i++) {
        Tenant.expect(nrbac.session(id(i), List.of("desk")).isPermitted(Tenant.READ));
        Tenant.expect(nrbac.session("ann", List.of("desk", id(i))).isPermitted(Tenant.READ));
      }
    };
  }

  /** "Aa" and "BB" have one hash code, and so do all texts of as many such pairs. */
  static String id(int number) {
    return spell(number, "Aa", "BB");
  }

  /** Names compare without case, so these pairs agree after folding too. */
  private static String name(int number) {
    return spell(number, "1_", "2@");
  }

  private static String spell(int number, String zero, String one) {
    StringBuilder text = new StringBuilder();
    for (int bit = 0; bit < 16; bit++) {
      text.append((number >> bit & 1) == 0 ? zero : one);
    }
    return text.toString();
  }
}
