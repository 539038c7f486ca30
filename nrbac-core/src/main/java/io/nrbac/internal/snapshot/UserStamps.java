package io.nrbac.internal.snapshot;

import java.util.Arrays;

/**
 * For each of a few classes of users, the stamp of the last edit that could affect them. An
 * assignment, the commonest change, thus leaves nearly all cached rights known. Immutable.
 */
final class UserStamps {
  private static final int CLASSES = 64;

  private final long[] stamps;

  private UserStamps(long[] stamps) {
    this.stamps = stamps;
  }

  static UserStamps all(long stamp) {
    long[] stamps = new long[CLASSES];
    Arrays.fill(stamps, stamp);
    return new UserStamps(stamps);
  }

  UserStamps with(int userId, long stamp) {
    long[] changed = stamps.clone();
    changed[userId & (CLASSES - 1)] = stamp;
    return new UserStamps(changed);
  }

  long of(int userId) {
    return stamps[userId & (CLASSES - 1)];
  }
}
