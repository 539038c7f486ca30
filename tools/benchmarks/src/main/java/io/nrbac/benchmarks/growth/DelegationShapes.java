package io.nrbac.benchmarks.growth;

import static io.nrbac.benchmarks.growth.Tenant.expect;

import io.nrbac.Session;
import io.nrbac.change.Change;
import io.nrbac.review.Paging;
import java.util.List;

/** ARBAC97 with long ranges and many rules. The officer is ann. */
final class DelegationShapes {
  private DelegationShapes() {}

  static List<Shape> all() {
    return List.of(
        new Shape("load n rules with long ranges", 2_000, n -> longRanges(n).loading()),
        new Shape("load n can-modify rules in a row", 2_000, n -> inARow(n).loading()),
        new Shape("load n nested can-modify rules", 2_000, n -> nested(n).loading()),
        new Shape("list n rules in a row", 2_000, DelegationShapes::list),
        new Shape("officer with n rules assigns", 2_000, DelegationShapes::assign),
        new Shape("officer with n rules adds a role", 2_000, DelegationShapes::insert),
        new Shape("officer revokes n roles strongly", 5_000, DelegationShapes::unassign),
        new Shape("officer revokes n grants strongly", 5_000, DelegationShapes::revoke));
  }

  private static Tenant officer(int chain) {
    return new Tenant().chain(chain).add("create-role T.Officer", "assign ann T.Officer");
  }

  private static Tenant longRanges(int n) {
    return officer(n).each(n, i -> "delegate T.Officer can-assign [R" + i + ",R0]");
  }

  private static Tenant inARow(int n) {
    return officer(2 * n + 1)
        .each(n, i -> "delegate T.Officer can-modify (R" + (2 * i + 2) + ",R" + 2 * i + ")");
  }

  private static Tenant nested(int n) {
    return officer(2 * n + 1)
        .each(n, i -> "delegate T.Officer can-modify (R" + (2 * n - i) + ",R" + i + ")");
  }

  private static Runnable list(int n) {
    Session ann = inARow(n).commit().nrbac().session("ann");
    return () -> expect(ann.review().ownDelegations(Paging.ALL).items().size() == n);
  }

  private static Runnable assign(int n) {
    return making(longRanges(n), "assign boss T.R" + n / 2);
  }

  private static Runnable insert(int n) {
    return making(inARow(n), "create-role T.New --senior T.R0 --junior T.R2");
  }

  private static Runnable unassign(int n) {
    return making(
        officer(n)
            .add("delegate T.Officer can-revoke [R" + (n - 1) + ",R0] --if R0")
            .each(n, i -> "assign boss T.R" + i),
        "unassign boss T.R" + (n - 1) + " --strong");
  }

  private static Runnable revoke(int n) {
    return making(
        officer(n)
            .add("delegate T.Officer can-revokep [R" + (n - 1) + ",R0] --if R0")
            .each(n, i -> "grant T.R" + i + " Doc:Read"),
        "revoke T.R0 Doc:Read --strong");
  }

  private static Runnable making(Tenant tenant, String line) {
    Session ann = tenant.commit().nrbac().session("ann");
    Change change = Change.parse(List.of(line.split(" ", -1)));
    return () -> ann.administration().apply(change);
  }
}
