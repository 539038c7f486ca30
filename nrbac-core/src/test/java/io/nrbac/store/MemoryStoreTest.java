package io.nrbac.store;

import io.nrbac.internal.engine.MemoryStore;

class MemoryStoreTest extends StoreContract {
  private final Store store = new MemoryStore();

  @Override
  protected Store open() {
    return store;
  }
}
