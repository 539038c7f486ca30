package io.nrbac.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Where connections come from. */
interface Connections {
  /**
   * A connection that the application is holding on the calling thread.
   *
   * @param only whether the pool has no other, so that to borrow one would be to wait for oneself
   */
  record Held(Connection connection, boolean only) {}

  Connection borrow() throws SQLException;

  /**
   * Returns the connection that the application is known to hold on this thread, if it can be in
   * the way of another.
   */
  default @Nullable Held held(@Nullable Dialect dialect) throws SQLException {
    return null;
  }

  /** Takes a connection back. One that has failed is not used again. */
  default void giveBack(Connection connection, boolean healthy) throws SQLException {
    connection.close();
  }

  /** Tells whether there is a database to connect to. Only a file can be known not to exist. */
  default boolean exists() {
    return true;
  }

  /** Makes the database, before the first commit. */
  default void create() throws SQLException {}

  /** Tells whether a failure may only mean that a kept connection had gone stale. */
  default boolean keepsConnections() {
    return false;
  }

  /** Names the database in messages. */
  default String name() {
    return "The database";
  }

  /** Returns a driver's text without any password that it may have repeated. */
  default String redact(String text) {
    return text;
  }

  default void close() {}
}
