package io.nrbac.internal.snapshot;

import io.nrbac.store.Fact;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * One holder's memberships in one namespace, at most one for each role. Immutable. Nearly every
 * holder has a few, and an edit copies them. Many are kept in a trie, so that an edit stays cheap.
 */
public abstract sealed class Memberships<M extends Fact.Membership> extends AbstractList<M>
    implements RandomAccess {
  private static final int FEW = 16;

  private final long stamp = Stamps.next();

  /** Returns a number that two lists from snapshots share only if they have the same elements. */
  public static long stampOf(List<? extends Fact.Membership> list) {
    return list.isEmpty() ? 0 : ((Memberships<?>) list).stamp;
  }

  /** Returns a list from a snapshot, or an empty one, with one edit made. */
  static <M extends Fact.Membership> List<M> edit(List<M> list, M membership, Edit edit) {
    if (list instanceof Many<M> many) {
      return new Many<>(edit.on(many.byRole, membership.roleId(), membership));
    }
    List<M> changed = new ArrayList<>(list);
    changed.removeIf(other -> other.roleId() == membership.roleId());
    if (edit == Edit.PUT) {
      changed.add(membership);
    }
    if (changed.size() <= FEW) {
      return new Few<>(changed);
    }
    Trie<Integer, M> byRole = Trie.empty();
    for (M each : changed) {
      byRole = byRole.with(each.roleId(), each);
    }
    return new Many<>(byRole);
  }

  private static final class Few<M extends Fact.Membership> extends Memberships<M> {
    private final Object[] elements;

    Few(List<M> elements) {
      this.elements = elements.toArray();
    }

    @Override
    @SuppressWarnings("unchecked") // The array was made from a List<M>.
    public M get(int index) {
      return (M) elements[index];
    }

    @Override
    public int size() {
      return elements.length;
    }
  }

  private static final class Many<M extends Fact.Membership> extends Memberships<M> {
    private final Trie<Integer, M> byRole;

    /** Made on first use, since most of a batch's lists are replaced unread. */
    private volatile @Nullable List<M> inOrder;

    Many(Trie<Integer, M> byRole) {
      this.byRole = byRole;
    }

    @Override
    public M get(int index) {
      List<M> list = inOrder;
      if (list == null) {
        list = byRole.values();
        list.sort(Comparator.comparingInt(Fact.Membership::roleId));
        inOrder = list;
      }
      return list.get(index);
    }

    @Override
    public int size() {
      return byRole.size();
    }

    @Override
    public boolean contains(@Nullable Object other) {
      return other instanceof Fact.Membership wanted && wanted.equals(byRole.get(wanted.roleId()));
    }
  }
}
