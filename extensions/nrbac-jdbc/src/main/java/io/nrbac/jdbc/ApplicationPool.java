package io.nrbac.jdbc;

import io.nrbac.store.StoreException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** The application's own data source, on which it also runs transactions of its own. */
final class ApplicationPool implements Connections {
  private static final boolean SPRING =
      isPresent("org.springframework.jdbc.datasource.ConnectionHolder");
  private static final boolean SPRING_JPA =
      SPRING
          && isPresent("jakarta.persistence.EntityManager")
          && isPresent("org.springframework.orm.jpa.EntityManagerHolder");

  /** How HikariCP, Tomcat's pool and DBCP tell their size. JDBC has no call for it. */
  private static final List<String> SIZE_GETTERS =
      List.of("getMaximumPoolSize", "getMaxActive", "getMaxTotal");

  private final DataSource source;
  private final DataSource pool;
  private volatile boolean autoCommits;

  ApplicationPool(DataSource given) {
    source = SPRING ? SpringConnections.outsideTransactions(given) : given;
    pool = SPRING ? SpringConnections.pool(source) : source;
  }

  /** Refuses work because of the caller's own transaction; {@code why} is a relative clause. */
  static StoreException insideTransaction(String why, @Nullable SQLException cause) {
    return new StoreException(
        "N-RBAC was called inside a transaction of the application, "
            + why
            + ". Make the call after that transaction has committed.",
        cause);
  }

  @Override
  public Connection borrow() throws SQLException {
    Connection connection = source.getConnection();
    try {
      if (connection.getAutoCommit()) {
        autoCommits = true;
      } else if (autoCommits && isHandedOutAgain(connection)) {
        throw insideTransaction("and the DataSource hands out that transaction's connection", null);
      }
      return connection;
    } catch (SQLException | RuntimeException e) {
      try (connection) {
        throw e;
      }
    }
  }

  /** A data source that joins the caller's transaction gives the same connection twice. */
  @SuppressWarnings("ReferenceEquality")
  private boolean isHandedOutAgain(Connection connection) throws SQLException {
    if (hasOneConnection()) {
      return false;
    }
    try (Connection second = source.getConnection()) {
      return second.unwrap(Connection.class) == connection.unwrap(Connection.class);
    }
  }

  @Override
  public @Nullable Held held(@Nullable Dialect dialect) throws SQLException {
    if (!SPRING || !SpringConnections.anyAreBound()) {
      return null;
    }
    boolean only = hasOneConnection();
    if (!only && dialect != null && dialect != Dialect.SQLITE) {
      return null;
    }
    Connection connection = SpringConnections.boundTo(pool);
    if (connection == null && only && SPRING_JPA) {
      connection = SpringConnections.Jpa.boundTo(pool);
    }
    return connection == null ? null : new Held(connection, only);
  }

  private boolean hasOneConnection() {
    return SIZE_GETTERS.stream().anyMatch(this::returnsOne);
  }

  private boolean returnsOne(String getter) {
    try {
      return pool.getClass().getMethod(getter).invoke(pool) instanceof Integer size && size == 1;
    } catch (ReflectiveOperationException anotherKindOfPool) {
      return false;
    }
  }

  private static boolean isPresent(String className) {
    try {
      Class.forName(className, false, ApplicationPool.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException | LinkageError absent) {
      return false;
    }
  }
}
