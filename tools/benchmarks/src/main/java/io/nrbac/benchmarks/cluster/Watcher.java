package io.nrbac.benchmarks.cluster;

import io.nrbac.Nrbac;
import io.nrbac.Permission;
import java.util.concurrent.locks.LockSupport;

/** A node that only checks, and prints the moment at which each answer changes. */
public final class Watcher {
  private Watcher() {}

  /** Watches the store at a URL until the process is ended, or for ten minutes. */
  public static void main(String[] args) {
    Permission read = Permission.parse("Org:Doc:Read");
    try (Nrbac nrbac = Nrbac.open(args[0])) {
      boolean allowed = nrbac.isPermitted("ann", read);
      System.out.println("ready");
      for (int i = 0; i < 600_000; i++) {
        LockSupport.parkNanos(1_000_000);
        if (nrbac.isPermitted("ann", read) != allowed) {
          allowed = !allowed;
          System.out.println(Cluster.micros());
        }
      }
    }
  }
}
