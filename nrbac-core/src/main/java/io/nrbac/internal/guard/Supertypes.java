package io.nrbac.internal.guard;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recognizes a framework's types by their names, where that framework may be absent. */
public final class Supertypes {
  private Supertypes() {}

  /** Tells whether a type has this name, or extends or implements one that has. */
  public static boolean include(@Nullable Class<?> type, String name) {
    return type != null
        && (type.getName().equals(name)
            || include(type.getSuperclass(), name)
            || Stream.of(type.getInterfaces()).anyMatch(each -> include(each, name)));
  }
}
