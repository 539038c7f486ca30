package io.nrbac.internal.snapshot;

import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What identifies a fact, as a key of a hash map that no choice of names or ids makes slow. */
public record FactKey(FactType type, List<Object> values) {
  public static FactKey of(Fact fact) {
    return new FactKey(fact.type(), fact.key());
  }

  @Override
  public int hashCode() {
    return 31 * SecretHash.of(values) + type.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FactKey key && type == key.type && values.equals(key.values);
  }
}
