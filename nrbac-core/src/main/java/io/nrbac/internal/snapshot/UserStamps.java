package io.nrbac.internal.snapshot;

/**
 * For each of a few classes of users, the stamp of the last edit that could affect them. An
 * assignment, the commonest change, thus leaves nearly all cached rights known. Immutable.
 */
final class UserStamps {
  private static final int CLASSES = 64;
  private static final long[] NONE = new long[CLASSES];

  private final long ofAll;

  /** How much later than {@link #ofAll} each class has its stamp. */
  private final long[] ofClasses;

  private UserStamps(long ofAll, long[] ofClasses) {
    this.ofAll = ofAll;
    this.ofClasses = ofClasses;
  }

  static UserStamps all(long stamp) {
    return new UserStamps(stamp, NONE);
  }

  UserStamps with(int userId, long stamp) {
    long[] changed = ofClasses.clone();
    changed[userId & (CLASSES - 1)] = stamp - ofAll;
    return new UserStamps(ofAll, changed);
  }

  long of(int userId) {
    return ofAll + ofClasses[userId & (CLASSES - 1)];
  }
}
