/** A store in H2, SQLite, PostgreSQL, MariaDB or MySQL. */
@SuppressWarnings("requires-automatic") // These names are stable.
module io.nrbac.jdbc {
  requires transitive io.nrbac.core;
  requires transitive java.sql;
  requires static jakarta.persistence;
  requires static org.postgresql.jdbc;
  requires static spring.beans;
  requires static spring.jdbc;
  requires static spring.orm;
  requires static spring.tx;

  exports io.nrbac.jdbc;

  uses java.sql.Driver;

  provides io.nrbac.store.StoreProvider with
      io.nrbac.jdbc.internal.JdbcStoreProvider;
}
