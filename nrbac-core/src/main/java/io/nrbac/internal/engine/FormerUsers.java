package io.nrbac.internal.engine;

import static java.util.Objects.requireNonNull;

import io.nrbac.internal.name.Ids;
import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out who last had each user id, from a history that is given oldest first. Not thread-safe.
 *
 * <p>Neither record of a commit is enough alone. Its delta has only the net effect, so it misses a
 * user who was disabled and deleted in one batch. Its audit trail does not name the users of a
 * deleted namespace. And neither has the users of the first commit, so whether one of those was
 * enabled may become known only later, under another id.
 */
final class FormerUsers {
  /**
   * One change of the audit trail.
   *
   * @param namespaceIds the trails that show it, in ascending order. A parent is older than its
   *     children, so the first is the user's home, or the parent of the deleted namespace.
   */
  record Step(List<String> words, List<Integer> namespaceIds) {}

  /** Whether a user was enabled. It is shared by all ids that they had while it did not change. */
  private static final class Enabled {
    private @Nullable Boolean value;

    Enabled(@Nullable Boolean value) {
      this.value = value;
    }

    /** Two answers that disagree mean a gap in the history, and count as disabled. */
    void learn(boolean enabled) {
      value = enabled && (value == null || value);
    }

    boolean isCertain() {
      return value != null && value;
    }
  }

  /** The last user of an id; {@code left} says that the trail shows them giving it up. */
  private record Holder(int homeId, Enabled enabled, boolean left) {}

  private final Map<String, Holder> holders = new HashMap<>();

  /** For each deleted namespace, one above it. */
  private final Map<Integer, Integer> above = new HashMap<>();

  // Only what changed is judged again, or a retry would be too slow to win on a busy store.
  private final Map<String, Fact> markers = new LinkedHashMap<>();
  private final Set<String> changed = new HashSet<>();
  private boolean allChanged;

  /** Tells whether a line of the audit trail can matter here. */
  static boolean matters(String change) {
    String verb = change.substring(0, Math.max(0, change.indexOf(' ')));
    return verb.endsWith("-user") || verb.equals("delete-namespace");
  }

  /** Takes in the next commit. */
  void follow(Delta delta, List<Step> steps) {
    // A removed fact is as it was before the commit, and any other as it was after.
    for (Fact fact : delta.removed()) {
      if (fact instanceof Fact.User user) {
        see(user.name(), user.homeId(), user.enabled());
      } else if (fact instanceof Fact.Namespace namespace) {
        deleted(namespace.id(), namespace.parentId());
      }
    }
    steps.forEach(this::follow);
    Stream.concat(delta.replaced().stream(), delta.added().stream())
        .filter(Fact.User.class::isInstance)
        .map(Fact.User.class::cast)
        .forEach(user -> see(user.name(), user.homeId(), user.enabled()));
  }

  private void follow(Step step) {
    List<String> words = step.words();
    String id = words.get(1);
    int top = step.namespaceIds().get(0);
    switch (words.get(0)) {
      case "create-user" -> hold(id, top, new Enabled(true));
      case "enable-user", "disable-user" -> {
        // The trail has only changes that did something.
        boolean enabled = words.get(0).equals("enable-user");
        see(id, top, !enabled);
        hold(id, top, new Enabled(enabled));
      }
      case "rename-user" -> hold(words.get(words.size() - 1), top, leave(id, top));
      case "delete-user" -> leave(id, top);
      case "delete-namespace" ->
          step.namespaceIds().stream().skip(1).forEach(namespaceId -> deleted(namespaceId, top));
      default -> {}
    }
  }

  private void deleted(int namespaceId, int aboveId) {
    above.put(namespaceId, aboveId);
    allChanged = true;
  }

  private void hold(String id, int homeId, Enabled enabled) {
    changed.add(id);
    holders.put(id, new Holder(homeId, enabled, false));
  }

  private void see(String id, int homeId, boolean enabled) {
    enabled(id).learn(enabled);
    hold(id, homeId, new Enabled(enabled));
  }

  private Enabled leave(String id, int homeId) {
    Enabled enabled = enabled(id);
    changed.add(id);
    holders.put(id, new Holder(homeId, enabled, true));
    return enabled;
  }

  private Enabled enabled(String id) {
    Holder holder = holders.get(id);
    return holder == null || holder.left() ? new Enabled(null) : holder.enabled();
  }

  /**
   * Returns a marker for each id that is no longer declared, unless its last user is known to have
   * been enabled and at home in the root.
   *
   * @param now the policy after the last commit that was followed
   */
  List<Fact> markers(Snapshot now) {
    for (String id : changed) {
      Account account = now.users().named(id);
      if (account != null) {
        enabled(id).learn(account.fact().enabled());
      }
    }
    for (String id : allChanged ? holders.keySet() : changed) {
      Holder last = requireNonNull(holders.get(id));
      boolean harmless =
          last.left() && last.homeId() == now.root().id() && last.enabled().isCertain();
      if (harmless || now.users().named(id) != null) {
        markers.remove(id);
      } else {
        markers.put(id, new Fact.Marker(Ids.hash(id), nearestLeft(now, last.homeId())));
      }
    }
    changed.clear();
    allChanged = false;
    return List.copyOf(markers.values());
  }

  private int nearestLeft(Snapshot now, int namespaceId) {
    int id = namespaceId;
    while (!now.spaces().has(id)) {
      Integer next = above.get(id);
      if (next == null || next >= id) {
        return now.root().id();
      }
      id = next;
    }
    return id;
  }
}
