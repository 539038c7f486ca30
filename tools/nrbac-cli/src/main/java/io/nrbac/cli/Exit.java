package io.nrbac.cli;

/** The exit statuses. */
final class Exit {
  /** Yes, or done. */
  static final int YES = 0;

  /** Denied, refused, or a failed test. */
  static final int NO = 1;

  /** Bad input, or a failure. */
  static final int FAILED = 2;

  private Exit() {}

  static int of(boolean yes) {
    return yes ? YES : NO;
  }
}
