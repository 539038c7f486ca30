package io.nrbac.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.ConnectionHandle;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.orm.jpa.EntityManagerFactoryInfo;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.orm.jpa.JpaDialect;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Finds the connection that Spring has bound to this thread. Loaded only if Spring is there. */
final class SpringConnections {
  private SpringConnections() {}

  /** Takes off the proxy that would hand out the connection of the caller's transaction. */
  static DataSource outsideTransactions(DataSource source) {
    return behind(TransactionAwareDataSourceProxy.class, source);
  }

  /** Takes off all of Spring's proxies. */
  static DataSource pool(DataSource source) {
    return behind(DelegatingDataSource.class, source);
  }

  private static DataSource behind(Class<? extends DelegatingDataSource> proxy, DataSource source) {
    try {
      DataSource target =
          source.isWrapperFor(proxy) ? source.unwrap(proxy).getTargetDataSource() : null;
      return target == null ? source : behind(proxy, target);
    } catch (SQLException | RuntimeException cannotBeUnwrapped) {
      return source;
    }
  }

  static boolean anyAreBound() {
    return !TransactionSynchronizationManager.getResourceMap().isEmpty();
  }

  /** Returns the connection of a JDBC or JPA transaction, which stays bound in its callbacks. */
  static @Nullable Connection boundTo(DataSource pool) {
    for (Map.Entry<Object, Object> bound :
        TransactionSynchronizationManager.getResourceMap().entrySet()) {
      if (bound.getKey() instanceof DataSource source
          && bound.getValue() instanceof ConnectionHolder holder
          && holder.getConnectionHandle() != null
          && pool(source).equals(pool)) {
        return holder.getConnection();
      }
    }
    return null;
  }

  /** Loaded only if Spring's JPA support is there too. */
  static final class Jpa {
    private Jpa() {}

    /** Returns the connection that "open in view" keeps between a request's transactions. */
    static @Nullable Connection boundTo(DataSource pool) throws SQLException {
      for (Map.Entry<Object, Object> bound :
          TransactionSynchronizationManager.getResourceMap().entrySet()) {
        if (bound.getKey() instanceof EntityManagerFactoryInfo factory
            && bound.getValue() instanceof EntityManagerHolder holder) {
          DataSource source = factory.getDataSource();
          JpaDialect dialect = factory.getJpaDialect();
          if (source != null && dialect != null && pool(source).equals(pool)) {
            ConnectionHandle handle = dialect.getJdbcConnection(holder.getEntityManager(), false);
            return handle == null ? null : handle.getConnection();
          }
        }
      }
      return null;
    }
  }
}
