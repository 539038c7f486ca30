package io.nrbac.internal.delegation;

/**
 * Kleene's three values, in ascending order. A user may have a role only later or through a group,
 * and a role may have only part of a wildcard grant; then neither {@code x} nor {@code !x} holds.
 */
enum Truth {
  NO,
  DOUBTFUL,
  YES;

  static Truth of(boolean certainly, boolean possibly) {
    return certainly ? YES : possibly ? DOUBTFUL : NO;
  }

  Truth not() {
    return of(this == NO, this != YES);
  }
}
