package io.nrbac.internal.guard;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Gives a bean's interceptor the path parameters of the Jakarta REST request that its thread
 * serves. Thread-safe.
 *
 * <p>Neither Jersey nor RESTEasy says when a locator has returned, so nothing is taken off the
 * thread. What stays is a weak reference to a reader, which asks for the current request each time.
 * It can give no value of an earlier request, and keeps no class loader alive.
 */
public final class PathValues {
  private static final ThreadLocal<WeakReference<PermissionTemplate.Values>> READER =
      new ThreadLocal<>();

  private PathValues() {}

  /** Sets this thread's reader, which must return null outside a request. */
  public static void readWith(PermissionTemplate.Values reader) {
    READER.set(new WeakReference<>(reader));
  }

  static @Nullable String get(String name) {
    WeakReference<PermissionTemplate.Values> reference = READER.get();
    PermissionTemplate.Values reader = reference == null ? null : reference.get();
    return reader == null ? null : reader.get(name);
  }
}
