package io.nrbac.benchmarks.growth;

import java.util.List;

/** Many constraints, and many members under them. */
final class ConstraintShapes {
  private ConstraintShapes() {}

  static List<Shape> all() {
    return List.of(
        new Shape("load n static separations", 10_000, n -> separations(n, "static").loading()));
  }

  private static Tenant separations(int n, String kind) {
    return new Tenant()
        .roles(2 * n)
        .each(n, i -> "separate T s" + i + " " + kind + " R" + 2 * i + ",R" + (2 * i + 1));
  }
}
