package io.nrbac.store;

class MemoryStoreTest extends StoreContract {
  private final Store store = new MemoryStore();

  @Override
  protected Store open() {
    return store;
  }
}
