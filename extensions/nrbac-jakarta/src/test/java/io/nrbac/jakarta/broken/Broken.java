package io.nrbac.jakarta.broken;

import io.nrbac.RequiresAccess;
import jakarta.enterprise.context.Dependent;

/** A bean whose annotation could never be enforced. */
@Dependent
public class Broken {
  @RequiresAccess("Society:Article:Read")
  public final void read() {}
}
