/** The servlet filter and its routes. */
@SuppressWarnings("module") // The modules that are named below are built after this one.
module io.nrbac.servlet {
  requires transitive io.nrbac.core;
  requires transitive jakarta.servlet;
  requires static jakarta.ws.rs;

  exports io.nrbac.servlet;
  exports io.nrbac.servlet.internal to
      io.nrbac.console,
      io.nrbac.jakarta,
      io.nrbac.spring;

  opens io.nrbac.servlet.internal.rest;
}
