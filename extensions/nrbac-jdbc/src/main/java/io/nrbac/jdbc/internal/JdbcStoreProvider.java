package io.nrbac.jdbc.internal;

import io.nrbac.jdbc.JdbcStore;
import io.nrbac.store.Store;
import io.nrbac.store.StoreProvider;

/** Opens {@code jdbc:} URLs, and takes any location that is no URL for a SQLite file. */
public final class JdbcStoreProvider implements StoreProvider {
  /** For {@link java.util.ServiceLoader}. */
  public JdbcStoreProvider() {}

  @Override
  public boolean accepts(String location) {
    return location.startsWith("jdbc:") || !location.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:.*");
  }

  @Override
  public Store open(String location) {
    return JdbcStore.at(location).open();
  }
}
