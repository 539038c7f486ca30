package io.nrbac.internal.guard;

import io.nrbac.Permission;
import org.jspecify.annotations.Nullable;

/**
 * The permissions that templates made lately. Each remembers where its names led, so a request need
 * neither parse nor look them up again. The table has a fixed size, and a collision only costs a
 * parse. Thread-safe without locks, as an entry is immutable.
 */
final class RecentPermissions {
  private static final int LONGEST = 100;
  private static final int WAYS = 8;
  private static final @Nullable Entry[] TABLE = new Entry[1 << 13];

  private record Entry(int hash, String text, Permission permission) {}

  private RecentPermissions() {}

  static Permission parse(String text) {
    int slot = (text.hashCode() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(TABLE.length - 1);
    int room = slot;
    for (int way = WAYS - 1; way >= 0; way--) {
      Entry entry = TABLE[slot ^ way];
      if (entry == null) {
        room = slot ^ way;
      } else if (entry.hash() == text.hashCode() && entry.text().equals(text)) {
        return entry.permission();
      }
    }
    Permission permission = Permission.parse(text);
    if (text.length() <= LONGEST) {
      TABLE[room] = new Entry(text.hashCode(), text, permission);
    }
    return permission;
  }
}
