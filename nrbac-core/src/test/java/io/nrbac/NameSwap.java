package io.nrbac;

import io.nrbac.model.AdminScope;
import io.nrbac.review.NamespaceInfo;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A parent who swaps the names of two children of VeryNews in the middle of a request. John may
 * read the articles of Own, and has nothing in Victim.
 */
public final class NameSwap {
  /** What {@link #probe} says when the request keeps to its names. */
  public static final String HELD = "id=own allowed=false";

  public static final String OWN = "Own:Article:Read";
  public static final String VICTIM = "Victim:Article:Read";

  private NameSwap() {}

  public static Nrbac prepare(Nrbac nrbac) {
    Fixtures.as(
        nrbac,
        "rita",
        "create-namespace Victim --admin sam",
        "create-namespace Own --admin rita --scope full",
        "create-resource Own:Article",
        "create-role Own.Reader",
        "grant Own.Reader Article:Read",
        "assign john Own.Reader");
    return nrbac;
  }

  public static void swapOnThisThread(Nrbac nrbac) {
    Fixtures.as(
        nrbac,
        "rita",
        "rename-namespace Own Aside",
        "rename-namespace Victim Own",
        "rename-namespace Aside Victim");
  }

  public static void swap(Nrbac nrbac) {
    elsewhere(() -> swapOnThisThread(nrbac));
  }

  /** Does work on a thread that belongs to no request, and waits for it. */
  public static void elsewhere(Runnable work) {
    CompletableFuture.runAsync(work, task -> new Thread(null, task, "parent", 0, false).start())
        .join();
  }

  public static <T> T whileSwapped(Nrbac nrbac, Supplier<T> work) {
    swap(nrbac);
    try {
      return work.get();
    } finally {
      swap(nrbac);
    }
  }

  /** Tells the two apart by their scopes, which do not change with their names. */
  public static String which(Optional<NamespaceInfo> namespace) {
    return namespace
        .map(found -> found.scope() == AdminScope.FULL ? "own" : "victim")
        .orElse("none");
  }

  /**
   * Tries both orders, for a request that has just been allowed on Own. It asks for Own's id after
   * a swap, and it checks on Victim after a swap that follows the lookup of Victim's id.
   */
  public static String probe(Nrbac nrbac, Predicate<String> isPermitted) {
    nrbac.namespace("Victim");
    return whileSwapped(
        nrbac,
        () -> "id=" + which(nrbac.namespace("Own")) + " allowed=" + isPermitted.test(VICTIM));
  }
}
