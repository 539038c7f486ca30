package io.nrbac.benchmarks.growth;

import java.time.Instant;
import java.util.List;

/** One holder in many roles or namespaces, and many holders of one role. */
final class MembershipShapes {
  private static final Instant FAR = Instant.parse("2999-01-01T00:00:00Z");

  private MembershipShapes() {}

  static List<Shape> all() {
    return List.of(
        new Shape("assign one user and one group to n roles", 10_000, n -> everywhere(n)::commit),
        new Shape(
            "follow that commit of one user in n roles on another node",
            10_000,
            n -> everywhere(n).following()),
        new Shape(
            "unassign one user and one group from n roles",
            10_000,
            n ->
                everywhere(n)
                        .commit()
                        .each(n, i -> "unassign ann T.R" + i + " --strong")
                        .each(n, i -> "unassign-group desk T.R" + i)
                    ::commit),
        new Shape(
            "first check of one user in n roles, each with other dates",
            20_000,
            n ->
                new Tenant()
                    .roles(n)
                    .each(n, i -> "assign ann T.R" + i + " --until " + FAR.plusSeconds(i))
                    .add("grant T.R0 Doc:Read")
                    .checking("ann")),
        new Shape(
            "assign each of n users to one of n roles",
            20_000,
            n ->
                new Tenant().roles(n).users(n).commit().each(n, i -> "assign u" + i + " T.R" + i)
                    ::commit),
        new Shape(
            "create n children with one administrator",
            20_000,
            n -> new Tenant().each(n, i -> "create-namespace T.N" + i + " --admin boss")::commit),
        new Shape(
            "strongly unassign one user from a chain of n roles",
            20_000,
            n ->
                new Tenant()
                        .chain(n)
                        .each(n, i -> "assign ann T.R" + i)
                        .commit()
                        .add("unassign ann T.R" + (n - 1) + " --strong")
                    ::commit),
        new Shape(
            "strongly unassign n users along a chain of n roles",
            10_000,
            n ->
                new Tenant()
                        .chain(n)
                        .users(n)
                        .each(n, i -> "assign u" + i + " T.R" + i)
                        .commit()
                        .each(n, i -> "unassign u" + i + " T.R" + i + " --strong")
                    ::commit));
  }

  private static Tenant everywhere(int n) {
    return new Tenant()
        .roles(n)
        .commit()
        .each(n, i -> "assign ann T.R" + i)
        .each(n, i -> "assign-group desk T.R" + i);
  }
}
