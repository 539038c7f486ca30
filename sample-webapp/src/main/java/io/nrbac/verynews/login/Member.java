package io.nrbac.verynews.login;

import io.nrbac.Nrbac;
import java.io.Serializable;
import java.security.Principal;
import org.jspecify.annotations.Nullable;

/**
 * Who a login is for: the very user whose password was checked, and not whoever has the name later.
 */
record Member(String name, long serial) implements Principal, Serializable {
  /** Returns the name, or null once it is no longer this user's. */
  @Nullable String nameIn(Nrbac nrbac) {
    return nrbac.user(name).filter(user -> user.serial() == serial).isPresent() ? name : null;
  }

  @Override
  public String getName() {
    return name;
  }
}
