package io.nrbac.jdbc;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.store.StoreException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Properties;

/**
 * A SQLite file, opened anew for each use and kept in SQLite's rollback-journal mode. So it is one
 * self-contained file whenever nobody is writing, and one that is replaced by a backup is noticed.
 */
final class SqliteFile implements Connections {
  private static final int READ_WRITE = 0x02;
  private static final int CREATE = 0x04;
  private static final int URI_NAME = 0x40;

  private final Path path;
  private final Duration timeout;

  SqliteFile(String location, Duration timeout) {
    if (location.isEmpty() || location.contains(":memory:") || location.contains("mode=memory")) {
      throw new StoreException(
          "An in-memory SQLite database lasts for one connection only. Give a file, or leave the"
              + " store out to keep the policy in memory.");
    }
    try {
      this.path = Path.of(location);
    } catch (InvalidPathException e) {
      throw new StoreException(quote(location) + " is not a path: " + e.getReason() + ".");
    }
    this.timeout = timeout;
  }

  @Override
  public Connection borrow() throws SQLException {
    return connect(READ_WRITE);
  }

  @Override
  public boolean exists() {
    return !Files.notExists(path);
  }

  @Override
  public void create() throws SQLException {
    Path folder = path.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      throw new StoreException("The folder of " + name() + " does not exist. Create it first.");
    }
    connect(READ_WRITE | CREATE).close();
  }

  @Override
  public String name() {
    return quote(path.toString());
  }

  private Connection connect(int mode) throws SQLException {
    Properties settings = new Properties();
    settings.setProperty("open_mode", String.valueOf(mode | URI_NAME));
    settings.setProperty("busy_timeout", String.valueOf(timeout.toMillis()));
    // A commit outlasts a power cut, and a large one locks readers out only while it is written.
    Connection connection =
        Drivers.connect("jdbc:sqlite:" + path.toAbsolutePath().toUri(), settings);
    try (Statement statement = connection.createStatement()) {
      statement.execute("PRAGMA synchronous = EXTRA");
      statement.execute("PRAGMA cache_spill = OFF");
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }
}
