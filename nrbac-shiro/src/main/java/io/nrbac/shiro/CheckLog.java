package io.nrbac.shiro;

import java.lang.System.Logger.Level;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Logs each kind of trouble once at a level that is seen, since a check may repeat it often. */
final class CheckLog {
  private static final System.Logger LOG = System.getLogger("io.nrbac.shiro");

  private final Set<String> logged = ConcurrentHashMap.newKeySet();

  void failed(RuntimeException e) {
    LOG.log(level(e.getClass().getName(), Level.ERROR), "A check failed, and so denies.", e);
  }

  void noUser(Object principal, RuntimeException e) {
    LOG.log(
        level(principal.getClass().getName(), Level.ERROR),
        "The user of a Shiro subject could not be found, so it counts as anonymous. "
            + e.getMessage(),
        e);
  }

  void lostCase() {
    if (logged.add("lost case")) {
      LOG.log(
          Level.WARNING,
          "A check was given a WildcardPermission object whose instance has letters. Shiro"
              + " lower-cases such an object, so the instances ABC and abc look the same. Pass the"
              + " permission as a string. NrbacAuthorizer denies the object when exclusive is"
              + " true.");
    }
  }

  private Level level(String kind, Level first) {
    return logged.add(kind) ? first : Level.DEBUG;
  }
}
