/** A store in SQLite, PostgreSQL, MariaDB or MySQL. */
@SuppressWarnings("requires-automatic") // The driver's name is stable.
module io.nrbac.jdbc {
  requires transitive io.nrbac.core;
  requires transitive java.sql;
  requires static org.postgresql.jdbc;

  exports io.nrbac.jdbc;

  uses java.sql.Driver;

  provides io.nrbac.store.StoreProvider with
      io.nrbac.jdbc.internal.JdbcStoreProvider;
}
