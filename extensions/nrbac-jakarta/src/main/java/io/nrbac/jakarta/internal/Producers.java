package io.nrbac.jakarta.internal;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.internal.guard.CurrentSession;
import io.nrbac.servlet.NrbacFilter;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import jakarta.servlet.ServletContext;

/** Makes {@link Nrbac} and {@link Session} injectable. An alternative can replace either. */
@Dependent
class Producers {
  @Produces
  @Singleton
  static Nrbac engine(ServletContext context) {
    return NrbacFilter.openStore(context);
  }

  static void close(@Disposes Nrbac nrbac) {
    nrbac.close();
  }

  @Produces
  static Session session(Nrbac nrbac, Callers callers) {
    return CurrentSession.following(() -> nrbac, callers::current);
  }
}
