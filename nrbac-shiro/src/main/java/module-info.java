/** A realm and an authorizer for Apache Shiro. */
@SuppressWarnings({
  "requires-automatic",
  "requires-transitive-automatic"
}) // Shiro's names are stable.
module io.nrbac.shiro {
  requires transitive io.nrbac.core;
  // Static, because the Spring Boot starter brings this module to applications without Shiro.
  requires static transitive org.apache.shiro.core;
  requires static transitive org.apache.shiro.lang;
  requires static transitive org.apache.shiro.event;
  requires com.github.benmanes.caffeine;

  exports io.nrbac.shiro;

  provides io.nrbac.internal.guard.ThreadLogin.Finder with
      io.nrbac.shiro.ThreadSubject.Finder;
}
