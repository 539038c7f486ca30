package io.nrbac.store;

import java.util.ServiceLoader;

/**
 * Opens stores of one kind by their location. Providers are found by {@link ServiceLoader}. An
 * implementation must be thread-safe.
 */
public interface StoreProvider {
  /** Tells whether the location, a URL or a path, is of this provider's kind. */
  boolean accepts(String location);

  /**
   * Opens a store. Where none exists yet it is empty, and nothing is created before its first
   * commit.
   *
   * @throws StoreException if the location cannot be used
   */
  Store open(String location);
}
