package io.nrbac.shiro;

import io.nrbac.Nrbac;
import org.apache.shiro.lang.util.Destroyable;
import org.apache.shiro.lang.util.Initializable;

/**
 * Answers Shiro's checks from N-RBAC, and tells N-RBAC's filter, annotation and console who a
 * principal is. It signs nobody in. Use it with an {@link NrbacAuthorizer}, which shows the set-up.
 * On Shiro 1.13, use {@link BasicNrbacRealm} in its place.
 *
 * <p>It takes no part in Shiro's caching, so a change shows in the next check. It answers false to
 * what is not its own, and to whatever fails. Thread-safe once it is set up.
 */
public final class NrbacRealm extends BasicNrbacRealm implements Initializable, Destroyable {
  /** For {@code shiro.ini}, with {@link #setStore}. */
  public NrbacRealm() {}

  /** Uses the application's engine, which stays open when the realm is destroyed. */
  public NrbacRealm(Nrbac nrbac) {
    super(nrbac);
  }
}
