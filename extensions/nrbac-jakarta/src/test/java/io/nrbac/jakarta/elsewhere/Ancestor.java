package io.nrbac.jakarta.elsewhere;

import io.nrbac.RequiresAccess;

/** No subclass in another package can override its method. */
public abstract class Ancestor {
  @RequiresAccess("Society:Article:Read")
  void inherited() {}
}
