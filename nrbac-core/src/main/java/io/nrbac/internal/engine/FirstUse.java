package io.nrbac.internal.engine;

/** Work that was put off until an engine is used. Both of its steps may use the engine again. */
final class FirstUse {
  private final Runnable prepare;
  private final Runnable fill;
  private boolean preparing;
  private boolean filling;
  private boolean done;

  FirstUse(Runnable prepare, Runnable fill) {
    this.prepare = prepare;
    this.fill = fill;
  }

  /** Returns whether the work is done. Work that has failed is tried again by the next call. */
  synchronized boolean run() {
    if (!done && !preparing && !filling) {
      preparing = true;
      try {
        prepare.run();
      } finally {
        preparing = false;
      }
    }
    if (!done && !filling) {
      filling = true;
      try {
        fill.run();
        done = true;
      } finally {
        filling = false;
      }
    }
    return done;
  }
}
