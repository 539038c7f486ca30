package io.nrbac.jdbc;

import io.nrbac.store.StoreException;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** Finds the driver for a URL. */
final class Drivers {
  private static final Map<String, String> ARTIFACTS =
      Map.of(
          "h2",
          "com.h2database:h2",
          "sqlite",
          "org.xerial:sqlite-jdbc",
          "postgresql",
          "org.postgresql:postgresql",
          "mariadb",
          "org.mariadb.jdbc:mariadb-java-client",
          "mysql",
          "com.mysql:mysql-connector-j");

  /** {@link DriverManager} alone does not find a driver that is inside a web application. */
  private static final List<Driver> OWN =
      ServiceLoader.load(Driver.class, Drivers.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private Drivers() {}

  static Connection connect(String url, Properties settings) throws SQLException {
    for (Driver driver : Stream.concat(OWN.stream(), DriverManager.drivers()).toList()) {
      Connection connection = driver.acceptsURL(url) ? driver.connect(url, settings) : null;
      if (connection != null) {
        return connection;
      }
    }
    String kind = url.replaceFirst("(?s)jdbc:(\\w*).*", "$1");
    throw new StoreException(
        ARTIFACTS.containsKey(kind)
            ? "No driver takes this jdbc:"
                + kind
                + ": URL. Check its form, and that "
                + ARTIFACTS.get(kind)
                + " is on the class path."
                + (kind.equals("mysql")
                    ? " MariaDB's driver serves MySQL too, as jdbc:mariadb:."
                    : "")
            : "No driver takes this URL. Begin it with jdbc:h2:, jdbc:sqlite:, jdbc:postgresql:,"
                + " jdbc:mariadb: or jdbc:mysql:.");
  }
}
