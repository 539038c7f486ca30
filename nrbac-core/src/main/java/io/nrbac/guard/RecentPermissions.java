package io.nrbac.guard;

import io.nrbac.Permission;
import org.jspecify.annotations.Nullable;

/**
 * The permissions that templates made lately. Each remembers where its names led, so a request need
 * neither parse nor look them up again. The table has a fixed size, and a collision only costs a
 * parse. Thread-safe without locks, as an entry is immutable.
 */
final class RecentPermissions {
  private static final int LONGEST = 100;
  private static final @Nullable Entry[] TABLE = new Entry[1 << 13];

  private record Entry(String text, Permission permission) {}

  private RecentPermissions() {}

  static Permission parse(String text) {
    int slot = (text.hashCode() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(TABLE.length - 1);
    Entry entry = TABLE[slot];
    if (entry != null && entry.text().equals(text)) {
      return entry.permission();
    }
    Permission permission = Permission.parse(text);
    if (text.length() <= LONGEST) {
      TABLE[slot] = new Entry(text, permission);
    }
    return permission;
  }
}
