/** A realm and an authorizer for Apache Shiro. */
@SuppressWarnings({
  "requires-automatic",
  "requires-transitive-automatic"
}) // Shiro's names are stable.
module io.nrbac.shiro {
  requires transitive io.nrbac.core;
  requires transitive org.apache.shiro.core;
  requires transitive org.apache.shiro.lang;
  requires com.github.benmanes.caffeine;

  exports io.nrbac.shiro;
}
