/** Administration pages and a JSON API, as one servlet. */
module io.nrbac.console {
  requires transitive io.nrbac.servlet;
  requires com.google.gson;
  requires com.samskivert.jmustache;

  exports io.nrbac.console;
}
