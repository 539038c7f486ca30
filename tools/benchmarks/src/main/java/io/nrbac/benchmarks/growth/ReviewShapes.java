package io.nrbac.benchmarks.growth;

import static io.nrbac.benchmarks.growth.Tenant.expect;

import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.Review;
import io.nrbac.change.Change;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.review.Table;
import java.io.Writer;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Reviews, exports and comparisons of policies that are deep, wide or crowded. */
final class ReviewShapes {
  private static final Permission READ = Permission.parse("T:Doc:Read");
  private static final Paging PAGE = Paging.first(100);
  private static final Instant FUTURE = Instant.parse("2900-01-01T00:00:00Z");

  private ReviewShapes() {}

  static List<Shape> all() {
    return List.of(
        new Shape("access table, n dynamic separations", 5_000, n -> access(separated(n))),
        new Shape("access table, n one-member roles", 30_000, n -> access(wide(n))),
        new Shape("access table, chain of n with members", 10_000, n -> access(staffed(n))),
        new Shape("who-can, chain of n with members", 10_000, n -> whoCan(staffed(n), n)),
        new Shape("diff, chain of n with members", 5_000, n -> diff(ReviewShapes::staffed, n)),
        new Shape(
            "diff, chain of n with members and grants", 5_000, n -> diff(ReviewShapes::full, n)),
        new Shape("diff, n one-member roles", 20_000, n -> diff(ReviewShapes::wide, n)),
        new Shape("diff, first page of a quadratic answer", 5_000, ReviewShapes::cutChain),
        new Shape("lint, one user in n roles", 5_000, n -> lint(holding(new Tenant().roles(n), n))),
        new Shape("lint, one user in a chain of n", 5_000, n -> lint(datedChain(n))),
        new Shape("every review, chain of n with members", 5_000, n -> every(staffed(n), n)),
        new Shape("every review, chain of n with grants", 5_000, n -> every(granting(n), n)),
        new Shape("every review, chain of n with groups", 5_000, n -> every(grouped(n), n)),
        new Shape("every review, diamonds of n roles", 5_000, n -> every(diamonds(n), n)),
        new Shape("every review, one senior of n roles", 5_000, n -> every(fan(n), n)),
        new Shape("every review, chain of n requires", 5_000, n -> every(requiring(n), n)),
        new Shape("every review, n dynamic separations", 5_000, n -> every(separated(n), n)),
        new Shape("every review, n names of one hash code", 5_000, n -> every(colliding(n), 1)),
        new Shape("who-can and audit of n, in 20 pages", 10_000, n -> pages(n, n / 20)),
        new Shape("who-can and audit of n, in pages of 100", 10_000, n -> pages(n, 100)));
  }

  /** A member at each level, and one grant at the bottom. */
  private static Tenant staffed(int n) {
    return members(new Tenant().chain(n), n).add("grant T.R" + (n - 1) + " Doc:Read");
  }

  private static Tenant granting(int n) {
    return grants(new Tenant().chain(n), n).add("assign ann T.R0");
  }

  private static Tenant full(int n) {
    return grants(staffed(n), n);
  }

  private static Tenant grouped(int n) {
    return new Tenant()
        .chain(n)
        .each(n, i -> "assign-group g" + i + " T.R" + i)
        .add("grant T.R" + (n - 1) + " Doc:Read");
  }

  private static Tenant wide(int n) {
    return grants(members(new Tenant().roles(n), n), n);
  }

  private static Tenant fan(int n) {
    return wide(n).each(n - 1, i -> "inherit T.R0 T.R" + (i + 1)).add("assign ann T.R0");
  }

  /** Two roles at each level, which both inherit both of the next. Each user has two roles. */
  private static Tenant diamonds(int n) {
    return members(new Tenant().roles(n), n)
        .each(n - 2, i -> "inherit T.R" + i + " T.R" + (i / 2 * 2 + 2))
        .each(n - 2, i -> "inherit T.R" + i + " T.R" + (i / 2 * 2 + 3))
        .each(n, i -> "assign u" + i + " T.R" + (n - 1))
        .add("grant T.R" + (n - 1) + " Doc:Read");
  }

  private static Tenant requiring(int n) {
    return holding(grants(new Tenant().roles(n), n), n)
        .each(n - 1, i -> "require T.R" + i + " T.R" + (i + 1))
        .add("disable-role T.R" + (n - 1));
  }

  /** Each user, and ann, has both roles of a separation. */
  private static Tenant separated(int n) {
    return holding(wide(n), n)
        .each(n, i -> "separate T s" + i + " dynamic R" + i + ",R" + (i + 1) % n)
        .each(n, i -> "assign u" + i + " T.R" + (i + 1) % n);
  }

  /** Each junior's assignment outlasts those of its seniors, so that none is redundant. */
  private static Tenant datedChain(int n) {
    return new Tenant()
        .chain(n)
        .each(n, i -> "assign ann T.R" + i + " --until " + FUTURE.plusSeconds(i));
  }

  private static Tenant colliding(int n) {
    return new Tenant()
        .roles(2)
        .add("assign ann T.R1", "grant T.R0 Doc:Read")
        .each(n, i -> "create-user " + HashShapes.id(i) + " --home T")
        .each(n, i -> "assign " + HashShapes.id(i) + " T.R0 --until 2001-01-01")
        .each(n, i -> "assign-group " + HashShapes.id(i) + " T.R0")
        .each(n, i -> "grant T.R1 Doc:Read:" + HashShapes.id(i));
  }

  private static Tenant members(Tenant tenant, int n) {
    return tenant.users(n).each(n, i -> "assign u" + i + " T.R" + i);
  }

  private static Tenant grants(Tenant tenant, int n) {
    return tenant.each(n, i -> "grant T.R" + i + " Doc:Read:" + i);
  }

  private static Tenant holding(Tenant tenant, int n) {
    return tenant.each(n, i -> "assign ann T.R" + i);
  }

  private static Review review(Tenant tenant) {
    return tenant.commit().nrbac().asOperator().review();
  }

  private static Runnable access(Tenant tenant) {
    Review review = review(tenant);
    return () -> review.exportCsv(Table.ACCESS, Writer.nullWriter());
  }

  private static Runnable whoCan(Tenant tenant, int holders) {
    Review review = review(tenant);
    return () -> expect(review.whoCan(READ, Paging.ALL).items().size() == holders);
  }

  private static Runnable lint(Tenant tenant) {
    Review review = review(tenant);
    return () -> expect(review.lint(Paging.ALL).items().isEmpty());
  }

  /** Two stores, of which one has a grant more. */
  private static Runnable diff(IntFunction<Tenant> policy, int n) {
    Nrbac old = policy.apply(n).commit().nrbac();
    Nrbac current = policy.apply(n).add("grant T.R" + (n - 1) + " Doc:Modify").commit().nrbac();
    return () -> expect(!old.asOperator().diff(current, Paging.ALL).items().isEmpty());
  }

  private static Runnable cutChain(int n) {
    Nrbac nrbac = full(n).commit().nrbac();
    List<Change> cut = List.of(new Change.Disinherit("T.R" + n / 2, "T.R" + (n / 2 + 1)));
    return () -> expect(nrbac.asOperator().administration().dryRun(cut, PAGE).next() != null);
  }

  private static Runnable every(Tenant tenant, int roles) {
    Review review = review(tenant);
    String last = "T.R" + (roles - 1);
    List<Change> change = List.of(new Change.SetEnabled(Change.Kind.ROLE, last, false));
    return () -> {
      for (Table table : Table.values()) {
        review.exportCsv(table, Writer.nullWriter());
      }
      review.export(Writer.nullWriter());
      expect(!review.roles("T", Paging.ALL).items().isEmpty());
      review.users("T", Paging.ALL);
      review.separations("T", Paging.ALL);
      review.lint(Paging.ALL);
      review.audit("T", Paging.ALL);
      review.whoCan(READ, Paging.ALL);
      review.assignedUsers(last, Paging.ALL);
      review.authorizedUsers(last, Paging.ALL);
      review.grants(last, Paging.ALL);
      review.rolePermissions("T.R0", Paging.ALL);
      review.assignedRoles("ann", Paging.ALL);
      review.authorizedRoles("ann", Paging.ALL);
      review.userPermissions("ann", Paging.ALL);
      review.whereCan("ann", "Doc", "Read", Paging.ALL);
      review.explain("ann", READ);
      review.explain("ann", READ.on(String.valueOf(roles - 2)));
      review.explain("nobody", READ);
      tenant.nrbac().asOperator().administration().dryRun(change, Paging.ALL);
    };
  }

  private static Runnable pages(int n, int size) {
    Review review = review(staffed(n));
    return () -> {
      expect(count(paging -> review.whoCan(READ, paging), size) == n);
      expect(count(paging -> review.audit("T", paging), size) > n);
    };
  }

  private static int count(Function<Paging, Page<?>> question, int size) {
    Page<?> page = question.apply(Paging.first(size));
    int count = page.items().size();
    while (page.next() != null) {
      page = question.apply(Paging.first(size).after(page.next()));
      count += page.items().size();
    }
    return count;
  }
}
