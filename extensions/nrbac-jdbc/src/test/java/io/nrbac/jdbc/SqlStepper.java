package io.nrbac.jdbc;

import io.nrbac.store.MigrationContract;
import io.nrbac.store.Store;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.Consumer;
import javax.sql.DataSource;

/** Opens the store on real connections that report each statement which writes, and each commit. */
public final class SqlStepper implements MigrationContract.Stepper {
  @Override
  public Store open(String location, Consumer<String> afterStep) {
    return JdbcStore.on(
            proxy(
                DataSource.class,
                (source, method, args) -> {
                  if (!method.getName().equals("getConnection")) {
                    throw new SQLException("Not supported: " + method);
                  }
                  return watched(
                      Connection.class, DriverManager.getConnection(location), "", afterStep);
                }))
        .pollOnly()
        .open();
  }

  /** Watches a connection, or a statement that was prepared with some SQL. */
  private static <T> T watched(
      Class<T> type, Object real, String prepared, Consumer<String> afterStep) {
    boolean[] wrote = {false};
    return proxy(
        type,
        (self, method, args) -> {
          String sql = args != null && args[0] instanceof String given ? given : prepared;
          try {
            Object result = method.invoke(real, args);
            if (result instanceof Statement) {
              Consumer<String> noting =
                  step -> {
                    wrote[0] = true;
                    afterStep.accept(step);
                  };
              return watched(method.getReturnType(), result, sql, noting);
            } else if (method.getName().startsWith("execute")
                && !sql.matches("(SELECT|CHECKPOINT) .*")) {
              afterStep.accept(sql);
            } else if (method.getName().equals("commit") && wrote[0]) {
              afterStep.accept("COMMIT");
            }
            return result;
          } catch (InvocationTargetException e) {
            throw e.getCause();
          } catch (UncheckedIOException e) {
            throw new SQLException(e.getMessage(), e);
          }
        });
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(SqlStepper.class.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
