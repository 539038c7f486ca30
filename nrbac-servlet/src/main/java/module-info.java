/** The servlet filter and its routes. */
module io.nrbac.servlet {
  requires transitive io.nrbac.core;
  requires transitive jakarta.servlet;

  exports io.nrbac.servlet;
}
