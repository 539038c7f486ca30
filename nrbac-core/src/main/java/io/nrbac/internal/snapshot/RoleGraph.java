package io.nrbac.internal.snapshot;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A namespace's hierarchy in arrays, for work that would otherwise {@linkplain Hierarchy walk} it
 * once for each user or rule. Each role has an index, and a senior's is less than its juniors'. The
 * administrative role is there too, with no edges.
 */
public final class RoleGraph {
  private final Map<Integer, Integer> indexes = new HashMap<>();
  private final int[] ids;
  private final boolean[] enabled;
  private final int[][] juniors;
  private final int[][] seniors;

  public RoleGraph(Space space) {
    List<RoleNode> roles = seniorsFirst(space);
    int size = roles.size() + 1;
    ids = new int[size];
    enabled = new boolean[size];
    juniors = new int[size][];
    seniors = new int[size][];
    for (int i = 0; i < size; i++) {
      ids[i] = i < roles.size() ? roles.get(i).id() : space.adminRoleId();
      indexes.put(ids[i], i);
    }
    for (int i = 0; i < size; i++) {
      boolean regular = i < roles.size();
      enabled[i] = !regular || roles.get(i).fact().enabled();
      juniors[i] = indexesOf(regular ? roles.get(i).juniors().keys() : List.of());
      seniors[i] = indexesOf(regular ? roles.get(i).seniors().keys() : List.of());
    }
  }

  private static List<RoleNode> seniorsFirst(Space space) {
    List<RoleNode> all = space.roles().all();
    List<RoleNode> ordered = new ArrayList<>(all);
    ordered.removeIf(role -> !role.seniors().isEmpty());
    Map<Integer, Integer> seniorsPlaced = new HashMap<>();
    for (int i = 0; i < ordered.size(); i++) {
      for (int id : ordered.get(i).juniors().keys()) {
        RoleNode junior = space.roles().get(id);
        if (seniorsPlaced.merge(id, 1, Integer::sum) == junior.seniors().size()) {
          ordered.add(junior);
        }
      }
    }
    if (ordered.size() < all.size()) {
      throw new IllegalStateException("The roles of namespace " + space.id() + " have a cycle.");
    }
    return ordered;
  }

  private int[] indexesOf(List<Integer> roleIds) {
    int[] found = new int[roleIds.size()];
    for (int i = 0; i < found.length; i++) {
      found[i] = indexOf(roleIds.get(i));
    }
    return found;
  }

  public int size() {
    return ids.length;
  }

  public int indexOf(int roleId) {
    return requireNonNull(indexes.get(roleId));
  }

  public int idAt(int index) {
    return ids[index];
  }

  public boolean isEnabled(int index) {
    return enabled[index];
  }

  /** Returns the indexes of the direct juniors, in the order of a walk. Do not change the array. */
  public int[] juniors(int index) {
    return juniors[index];
  }

  /** Returns the indexes of the direct seniors. Do not change the array. */
  public int[] seniors(int index) {
    return seniors[index];
  }
}
