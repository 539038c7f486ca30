package io.nrbac.jdbc;

import io.nrbac.store.StoreException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Locale;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An H2 database at a URL. H2 closes a database with its last connection, and then forgets one that
 * is in memory, so one connection stays open for as long as the store does.
 */
final class H2Url extends KeptConnections {
  /** A backslash makes the next character, such as a semicolon, a part of the value. */
  private static final Pattern PASSWORD = Pattern.compile("(?is);PASSWORD=((?:\\\\.|[^;])*)");

  private final String url;
  private final String password;
  private final Properties settings = new Properties();
  private volatile @Nullable Connection anchor;
  private boolean closed;

  /** The password is moved out of the URL, because H2 repeats URLs in errors. */
  H2Url(String given, Duration timeout) {
    if (given.matches("(?s)jdbc:h2:mem:(;.*)?")) {
      throw new StoreException(
          "An in-memory H2 database without a name lasts for one connection only. Give it a name,"
              + " as in jdbc:h2:mem:policy.");
    }
    Matcher secret = PASSWORD.matcher(given);
    password = secret.find() ? secret.group(1).replaceAll("(?s)\\\\(.)", "$1") : "";
    url = secret.replaceAll("");
    if (!password.isEmpty()) {
      settings.setProperty("PASSWORD", password);
    }
    setUnlessGiven(
        "NETWORK_TIMEOUT", String.valueOf(Math.min(Integer.MAX_VALUE, timeout.toMillis())));
    // Otherwise a mistyped path would leave a new database behind.
    setUnlessGiven("IFEXISTS", "TRUE");
  }

  private void setUnlessGiven(String name, String value) {
    if (!url.toUpperCase(Locale.ROOT).contains(";" + name + "=")) {
      settings.setProperty(name, value);
    }
  }

  @Override
  Connection connect() throws SQLException {
    return Drivers.connect(url, (Properties) settings.clone());
  }

  @Override
  public boolean exists() {
    try {
      if (anchor == null) {
        keepOpen(connect());
      }
      return true;
    } catch (SQLException e) {
      // Any other failure is met again, and reported, by the work that follows.
      return !H2.isNoDatabase(e);
    }
  }

  @Override
  public void create() throws SQLException {
    Properties creating = (Properties) settings.clone();
    creating.remove("IFEXISTS");
    keepOpen(Drivers.connect(url, creating));
  }

  private synchronized void keepOpen(Connection connection) throws SQLException {
    if (anchor == null && !closed) {
      anchor = connection;
    } else {
      connection.close();
    }
  }

  @Override
  public String redact(String text) {
    return password.isEmpty() ? text : text.replace(password, "***");
  }

  @Override
  public void close() {
    super.close();
    Connection last;
    synchronized (this) {
      closed = true;
      last = anchor;
    }
    if (last != null) {
      Database.abandon(last);
    }
  }
}
