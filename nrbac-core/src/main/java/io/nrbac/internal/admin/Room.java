package io.nrbac.internal.admin;

import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.store.FactType;
import io.nrbac.store.Store;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a batch may put in the store.
 *
 * @param types the types of fact that the store keeps
 * @param oldSchema whether the store waits for a migration, so that 0.1.0 nodes may be reading it
 * @param allowance the limits on an administrator's batch, or null for none
 */
public record Room(Set<FactType> types, boolean oldSchema, @Nullable Allowance allowance) {
  /** Asks the store. Call it after the batch's snapshot was taken, so that it is no older. */
  public static Room in(Store store, @Nullable Allowance allowance) {
    // In this order, so that a migration between the two calls can only add types.
    boolean oldSchema = store.needsMigration();
    return new Room(store.factTypes(), oldSchema, allowance);
  }

  /** The limits do not bind the operator. */
  Room unlimited() {
    return new Room(types, oldSchema, null);
  }

  boolean keeps(FactType type) {
    return types.contains(type);
  }

  void requireKept(FactType type) {
    if (!keeps(type)) {
      String what = "a " + type.word().replace('_', ' ');
      requireNewSchema(what);
      throw new RefusedException(
          Refusal.OLD_SCHEMA,
          "This store cannot keep "
              + what
              + ". Its class must list FactType."
              + type
              + " in factTypes().");
    }
  }

  /** Refuses something that a 0.1.0 node on the same store would misread. */
  void requireNewSchema(String what) {
    if (oldSchema) {
      throw new RefusedException(
          Refusal.OLD_SCHEMA,
          "This store has the schema of 0.1.0, which cannot keep "
              + what
              + ". Ask its operator to run nrbac migrate.");
    }
  }
}
