package io.nrbac.benchmarks.growth;

import io.nrbac.Nrbac;
import io.nrbac.change.Refusal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Many constraints, and many members under them. */
final class ConstraintShapes {
  private ConstraintShapes() {}

  static List<Shape> all() {
    return List.of(
        new Shape("judge a chain of n requires", 10_000, n -> requires(n)::commit),
        new Shape(
            "first check through a chain of n requires", 20_000, n -> requires(n).checking("ann")),
        new Shape(
            "refuse to break a chain of n requires",
            10_000,
            n -> refused(requires(n).commit().add("unassign ann T.R" + (n - 1)))),
        new Shape("load a chain of n requires that has lapsed", 10_000, ConstraintShapes::lapsed),
        new Shape("load n static separations", 10_000, n -> separations(n, "static").loading()),
        new Shape(
            "load n static separations with n members",
            10_000,
            n ->
                separations(n, "static")
                    .users(n)
                    .each(
                        2 * n,
                        i -> "assign u" + i % n + " T.R" + (i < n ? 2 * i : (2 * i + 3) % (2 * n)))
                    .loading()),
        new Shape(
            "first check of one user in n dynamic separations",
            10_000,
            n ->
                separations(n, "dynamic")
                    .each(2 * n, i -> "assign ann T.R" + i)
                    .add("create-role T.Free", "grant T.Free Doc:Read", "assign ann T.Free")
                    .checking("ann")),
        new Shape(
            "first checks of n users, with one role in n dynamic separations",
            10_000,
            ConstraintShapes::star),
        new Shape(
            "judge n members along a chain of n roles with a separation at its foot",
            10_000,
            n ->
                members(n)
                        .add("create-role T.X", "assign ann T.X")
                        .commit()
                        .add("separate T s static X,R" + (n - 1))
                    ::commit),
        new Shape(
            "judge n members along a chain of n roles with a prerequisite at its foot",
            10_000,
            n ->
                members(n)
                        .add("create-role T.X")
                        .each(n, i -> "assign u" + i + " T.X")
                        .commit()
                        .add("require T.X T.R" + (n - 1))
                    ::commit),
        new Shape(
            "judge n members along a chain of n roles that are all prerequisites",
            10_000,
            n ->
                members(n)
                        .add("create-role T.X", "create-role T.All")
                        .each(n, i -> "require T.All T.R" + i)
                        .each(n, i -> "assign u" + i + " T.X")
                        .commit()
                        .add("require T.X T.R" + (n - 1))
                    ::commit),
        new Shape(
            "judge n separations along a chain of n roles",
            10_000,
            n ->
                members(n)
                        .each(n, i -> "create-role T.X" + i)
                        .each(n, i -> "assign ann T.X" + i)
                        .commit()
                        .each(n, i -> "separate T s" + i + " static R" + i + ",X" + i)
                    ::commit),
        new Shape(
            "refuse one separation of all n roles of a chain",
            10_000,
            n ->
                refused(
                    members(n)
                        .commit()
                        .add(
                            "separate T s static "
                                + IntStream.range(0, n)
                                    .mapToObj(i -> "R" + i)
                                    .collect(Collectors.joining(","))))),
        new Shape(
            "refuse n groups along a chain of n roles with a limit at its foot",
            10_000,
            n ->
                refused(
                    new Tenant()
                        .chain(n)
                        .each(n, i -> "assign-group g" + i + " T.R" + i)
                        .commit()
                        .add("limit-members T.R" + (n - 1) + " 1"))),
        new Shape(
            "judge n roles with max-members and one user in all",
            10_000,
            n ->
                new Tenant()
                        .roles(n)
                        .each(n, i -> "limit-members T.R" + i + " 1")
                        .each(n, i -> "assign boss T.R" + i + " --until 2001-01-01")
                        .each(n, i -> "assign ann T.R" + i)
                    ::commit),
        new Shape(
            "make n one-line changes in a namespace of n constrained members",
            5000,
            ConstraintShapes::oneByOne));
  }

  private static Tenant requires(int n) {
    return new Tenant()
        .roles(n)
        .each(n - 1, i -> "require T.R" + i + " T.R" + (i + 1))
        .each(n, i -> "assign ann T.R" + i)
        .add("grant T.R0 Doc:Read");
  }

  private static Runnable lapsed(int n) {
    StringBuilder text = new StringBuilder();
    requires(n)
        .add("assign ann T.R" + (n - 1) + " --until 2999-01-01")
        .commit()
        .nrbac()
        .asOperator()
        .review()
        .export(text);
    String yaml = text.toString().replace("2999-01-01", "2001-01-01");
    return () -> Tenant.expect(!Tenant.open(yaml).isPermitted("ann", Tenant.READ));
  }

  private static Tenant separations(int n, String kind) {
    return new Tenant()
        .roles(2 * n)
        .each(n, i -> "separate T s" + i + " " + kind + " R" + 2 * i + ",R" + (2 * i + 1));
  }

  private static Runnable star(int n) {
    Nrbac nrbac =
        new Tenant()
            .roles(n)
            .users(n)
            .add("create-role T.Hub", "grant T.Hub Doc:Read")
            .each(n, i -> "separate T s" + i + " dynamic Hub,R" + i)
            .each(n, i -> "assign u" + i + " T.Hub")
            .each(n, i -> "assign u" + i + " T.R" + i)
            .commit()
            .nrbac();
    return () ->
        IntStream.range(0, n).forEach(i -> Tenant.expect(!nrbac.isPermitted("u" + i, Tenant.READ)));
  }

  /** A chain with one member for each role. */
  private static Tenant members(int n) {
    return new Tenant().chain(n).users(n).each(n, i -> "assign u" + i + " T.R" + i);
  }

  private static Runnable oneByOne(int n) {
    Tenant tenant =
        separations(n, "static").users(n).each(n, i -> "assign u" + i + " T.R" + 2 * i).commit();
    return () -> {
      for (int i = 0; i < n; i += 4) {
        tenant.add("create-role T.X" + i).commit();
        tenant.add("inherit T.R" + 2 * i + " T.X" + i).commit();
        tenant.add("limit-members T.X" + i + " 1").commit();
        tenant.add("assign u" + i + " T.X" + i).commit();
      }
    };
  }

  private static Runnable refused(Tenant tenant) {
    return () -> tenant.refuse(Refusal.CONSTRAINT);
  }
}
