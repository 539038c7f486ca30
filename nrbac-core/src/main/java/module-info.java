/** N-RBAC's model, decisions, administration and review. Start at {@link io.nrbac.Nrbac}. */
@SuppressWarnings("module") // The modules that are named below are built after this one.
module io.nrbac.core {
  requires static transitive org.jspecify;
  requires com.github.benmanes.caffeine;
  requires org.apache.commons.csv;
  requires org.snakeyaml.engine;

  exports io.nrbac;
  exports io.nrbac.change;
  exports io.nrbac.guard;
  exports io.nrbac.model;
  exports io.nrbac.review;
  exports io.nrbac.scenario;
  exports io.nrbac.store;
  exports io.nrbac.text;
  exports io.nrbac.internal.guard to
      io.nrbac.console,
      io.nrbac.jakarta,
      io.nrbac.servlet,
      io.nrbac.shiro,
      io.nrbac.spring;
  exports io.nrbac.internal.message to
      io.nrbac.console,
      io.nrbac.jdbc,
      io.nrbac.ldap,
      io.nrbac.servlet,
      io.nrbac.shiro,
      io.nrbac.spring;
  exports io.nrbac.internal.text to
      io.nrbac.console,
      io.nrbac.ldap,
      io.nrbac.servlet,
      io.nrbac.spring;

  uses io.nrbac.internal.guard.ThreadLogin.Finder;
  uses io.nrbac.store.StoreProvider;
}
