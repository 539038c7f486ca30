package io.nrbac.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Keeps a few connections open between uses. */
abstract class KeptConnections implements Connections {
  private static final int MOST_IDLE = 2;

  private final Deque<Connection> idle = new ArrayDeque<>();
  private boolean closed;

  /** Opens a new connection. */
  abstract Connection connect() throws SQLException;

  @Override
  public Connection borrow() throws SQLException {
    Connection kept = takeIdle();
    return kept != null ? kept : connect();
  }

  @Override
  public void giveBack(Connection connection, boolean healthy) throws SQLException {
    if (!healthy) {
      // What broke one has probably broken the others.
      closeIdle();
    }
    if (!healthy || !keepIdle(connection)) {
      connection.close();
    }
  }

  @Override
  public boolean keepsConnections() {
    return true;
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    closeIdle();
  }

  private void closeIdle() {
    for (Connection connection = takeIdle(); connection != null; connection = takeIdle()) {
      Database.abandon(connection);
    }
  }

  private synchronized @Nullable Connection takeIdle() {
    return idle.pollFirst();
  }

  private synchronized boolean keepIdle(Connection connection) {
    return !closed && idle.size() < MOST_IDLE && idle.offerFirst(connection);
  }
}
