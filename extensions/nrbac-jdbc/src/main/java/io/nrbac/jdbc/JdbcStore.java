package io.nrbac.jdbc;

import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.time.Duration;
import java.util.function.Function;
import javax.sql.DataSource;

/**
 * Sets up a store in a SQL database, for {@code Nrbac.builder().store(...)}. Not thread-safe; the
 * store that it opens is.
 *
 * <pre>{@code
 * Nrbac nrbac = Nrbac.builder().store(JdbcStore.on(dataSource).open()).open();
 * }</pre>
 *
 * <p>The tables begin with {@code nrbac_}, and are made with the first import unless they are
 * there.
 */
public final class JdbcStore {
  private static final String SQLITE = "jdbc:sqlite:";

  private final Function<Duration, Connections> connections;
  private Duration timeout = Duration.ofSeconds(10);
  private boolean listen = true;

  private JdbcStore(Function<Duration, Connections> connections) {
    this.connections = connections;
  }

  /**
   * Uses the application's own data source, which stays open when the store is closed. It must lead
   * to the primary server. A change of the policy is never part of a transaction of the
   * application. Where it would have to wait for the caller's own Spring transaction, as on SQLite,
   * it is refused at once.
   */
  public static JdbcStore on(DataSource dataSource) {
    return new JdbcStore(timeout -> new ApplicationPool(dataSource));
  }

  /** Uses a {@code jdbc:} URL, or else the path of a SQLite file. */
  public static JdbcStore at(String location) {
    if (location.startsWith(SQLITE)
        && (location.contains("?") || location.startsWith(SQLITE + "file:"))) {
      throw new StoreException(
          "Give a SQLite store as a plain path. For settings of your own, pass a DataSource.");
    }
    if (location.startsWith("jdbc:h2:")) {
      return new JdbcStore(timeout -> new H2Url(location, timeout));
    }
    if (location.startsWith("jdbc:") && !location.startsWith(SQLITE)) {
      return new JdbcStore(timeout -> new ServerUrl(location, timeout));
    }
    return new JdbcStore(
        timeout ->
            new SqliteFile(
                location.startsWith(SQLITE) ? location.substring(SQLITE.length()) : location,
                timeout));
  }

  /** Sets how long to wait for a connection, a lock or an answer. The default is 10 s. */
  public JdbcStore timeout(Duration limit) {
    if (limit.toMillis() < 1) {
      throw new IllegalArgumentException(
          "The timeout is " + limit + ". Give at least a millisecond.");
    }
    this.timeout = limit;
    return this;
  }

  /**
   * Follows PostgreSQL by polling alone. Otherwise the store keeps one connection for {@code
   * LISTEN}, which a pool of one, or a proxy that pools transactions, cannot spare.
   */
  public JdbcStore pollOnly() {
    this.listen = false;
    return this;
  }

  /** Returns the store. It connects when it is first used. */
  public Store open() {
    return new SqlStore(new Database(connections.apply(timeout), timeout), listen);
  }
}
