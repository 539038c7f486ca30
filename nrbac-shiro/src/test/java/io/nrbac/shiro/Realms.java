package io.nrbac.shiro;

import io.nrbac.Nrbac;

/** Gives the realm that the manual names for the Shiro of this run. */
final class Realms {
  private static final boolean SHIRO_1 =
      System.getProperty("expected.version", "").startsWith("1.");

  private Realms() {}

  static BasicNrbacRealm on(Nrbac nrbac) {
    return SHIRO_1 ? new BasicNrbacRealm(nrbac) : Later.on(nrbac);
  }

  static String adapt(String ini) {
    return SHIRO_1 ? ini.replace("NrbacRealm", "BasicNrbacRealm") : ini;
  }

  /** Apart, so that Shiro 1 never loads it. */
  private static final class Later {
    static BasicNrbacRealm on(Nrbac nrbac) {
      return new NrbacRealm(nrbac);
    }
  }
}
