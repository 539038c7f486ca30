package io.nrbac.benchmarks.growth;

import java.util.List;

/** Taking much away in one batch. */
final class DeletionShapes {
  private DeletionShapes() {}

  static List<Shape> all() {
    return List.of(
        new Shape(
            "delete n roles with members, groups and constraints around them",
            10_000,
            n -> full(n).each(n, i -> "delete-role T.R" + i)::commit),
        new Shape(
            "delete n resources",
            10_000,
            n -> full(n).each(n, i -> "delete-resource T:D" + i)::commit),
        new Shape("delete n users", 10_000, n -> full(n).each(n, i -> "delete-user u" + i)::commit),
        new Shape(
            "delete a namespace with n of everything",
            10_000,
            n -> full(n).add("delete-namespace T --recursive")::commit),
        new Shape(
            "follow that deletion of a namespace on another node",
            10_000,
            n -> full(n).add("delete-namespace T --recursive").following()),
        new Shape(
            "strongly revoke n grants of one role",
            10_000,
            n -> full(n).each(n, i -> "revoke T.All D" + i + ":Modify --strong")::commit),
        new Shape(
            "strongly revoke one grant from a chain of n roles",
            20_000,
            n ->
                new Tenant()
                        .chain(n)
                        .each(n, i -> "grant T.R" + i + " Doc:Read")
                        .commit()
                        .add("revoke T.R0 Doc:Read --strong")
                    ::commit));
  }

  private static Tenant full(int n) {
    return new Tenant()
        .roles(n)
        .users(n)
        .add("create-role T.All", "create-role T.A", "create-role T.B", "require T.A T.B")
        .each(n, i -> "separate T s" + i + " static A,All")
        .each(n, i -> "create-resource T:D" + i)
        .each(n, i -> "grant T.R" + i + " D" + i + ":Read")
        .each(n, i -> "grant T.All D" + i + ":Modify")
        .each(n, i -> "assign u" + i + " T.R" + i)
        .each(n, i -> "assign-group g" + i + " T.R" + i)
        .commit();
  }
}
