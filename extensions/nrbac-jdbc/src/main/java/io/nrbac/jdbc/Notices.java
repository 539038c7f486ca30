package io.nrbac.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/**
 * PostgreSQL's LISTEN, on a connection of its own. A notice only ends a wait early: the log is what
 * counts, so one that is lost costs a poll interval and nothing else.
 */
final class Notices {
  static final String CHANNEL = "nrbac";

  /** The driver's wait cannot be interrupted, so it is made in pieces. */
  private static final int SLICE_MILLIS = 100;

  /** A firewall drops an idle connection without a word; talking now and then finds that out. */
  private static final long RENEW_NANOS = TimeUnit.SECONDS.toNanos(20);

  /** In a burst of commits, a node reads the log this often and not once for each. */
  private static final long GATHER_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  private final Database database;
  private final ReentrantLock using = new ReentrantLock();
  private volatile @Nullable Connection connection;
  private volatile boolean closed;
  private int networkTimeout;
  private boolean autoCommit;
  private long renewed;
  private long woken = System.nanoTime() - GATHER_NANOS;

  Notices(Database database) {
    this.database = database;
  }

  void await(Duration timeout) throws SQLException, InterruptedException {
    using.lockInterruptibly();
    try {
      Connection listening = connection;
      if (closed) {
        throw new InterruptedException();
      } else if (listening == null) {
        // Returns at once, as a commit may have come while nobody listened.
        connect();
      } else if (System.nanoTime() - renewed > RENEW_NANOS) {
        listen(listening);
      } else {
        TimeUnit.NANOSECONDS.sleep(GATHER_NANOS - (System.nanoTime() - woken));
        awaitNotice(listening.unwrap(PGConnection.class), timeout);
        woken = System.nanoTime();
      }
    } catch (SQLException e) {
      release(false);
      throw e;
    } finally {
      if (closed) {
        release(true);
      }
      using.unlock();
    }
  }

  private void connect() throws SQLException {
    Connection borrowed = database.connections().borrow();
    connection = borrowed;
    networkTimeout = borrowed.getNetworkTimeout();
    autoCommit = borrowed.getAutoCommit();
    borrowed.setNetworkTimeout(Runnable::run, database.timeoutMillis());
    borrowed.setAutoCommit(true);
    listen(borrowed);
  }

  private void listen(Connection listening) throws SQLException {
    execute(listening, "LISTEN " + CHANNEL);
    renewed = System.nanoTime();
  }

  private void awaitNotice(PGConnection listening, Duration timeout) throws SQLException {
    long start = System.nanoTime();
    for (long left = timeout.toMillis();
        left > 0 && !closed;
        left = timeout.minusNanos(System.nanoTime() - start).toMillis()) {
      PGNotification[] notices = listening.getNotifications((int) Math.min(left, SLICE_MILLIS));
      if (notices != null && notices.length > 0) {
        return;
      }
    }
  }

  /** Hands the connection back as it was, so that a pool does not get one that still listens. */
  private void release(boolean healthy) {
    Connection listening = connection;
    connection = null;
    if (listening == null) {
      return;
    }
    try {
      if (healthy) {
        listening.setNetworkTimeout(Runnable::run, 10 * SLICE_MILLIS);
        execute(listening, "UNLISTEN " + CHANNEL);
        listening.setAutoCommit(autoCommit);
        listening.setNetworkTimeout(Runnable::run, networkTimeout);
        listening.close();
        return;
      }
    } catch (SQLException broken) {
      // Abandoned below.
    }
    Database.abandon(listening);
  }

  private static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  void close() {
    closed = true;
    try {
      if (using.tryLock(5L * SLICE_MILLIS, TimeUnit.MILLISECONDS)) {
        try {
          release(true);
          return;
        } finally {
          using.unlock();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    // The waiting thread is stuck on a server that does not answer.
    Connection stuck = connection;
    if (stuck != null) {
      Database.abandon(stuck);
    }
  }
}
