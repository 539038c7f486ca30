package io.nrbac.verynews.data;

import io.nrbac.store.StoreException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.ServiceLoader;

/** The SQLite file, opened anew for each statement. Thread-safe. */
public final class Sqlite {
  /** Makes a value of a row. */
  public interface Row<T> {
    /** Reads the current row. */
    T read(ResultSet row) throws SQLException;
  }

  private final String url;
  private final Driver driver;

  /** Uses the file, and makes it if need be. */
  public Sqlite(Path file) {
    url = "jdbc:sqlite:" + file.toAbsolutePath().toUri();
    // DriverManager does not look inside a web application.
    driver =
        ServiceLoader.load(Driver.class, Sqlite.class.getClassLoader()).stream()
            .filter(found -> found.type().getName().startsWith("org.sqlite."))
            .findAny()
            .orElseThrow()
            .get();
  }

  /** Runs a statement that gives no rows, and returns how many it changed. */
  public int update(String sql, Object... values) {
    try (Connection connection = connect();
        PreparedStatement statement = prepare(connection, sql, values)) {
      return statement.executeUpdate();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Runs a statement that gives rows. */
  public <T> List<T> query(Row<T> reader, String sql, Object... values) {
    try (Connection connection = connect();
        PreparedStatement statement = prepare(connection, sql, values);
        ResultSet row = statement.executeQuery()) {
      List<T> rows = new ArrayList<>();
      while (row.next()) {
        rows.add(reader.read(row));
      }
      return rows;
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private Connection connect() throws SQLException {
    Properties settings = new Properties();
    settings.setProperty("busy_timeout", "10000");
    return driver.connect(url, settings);
  }

  private static PreparedStatement prepare(Connection connection, String sql, Object... values)
      throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  private static StoreException failure(SQLException e) {
    return new StoreException("VeryNews cannot use its database: " + e.getMessage(), e);
  }
}
