package io.nrbac.internal.decision;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nrbac.internal.name.Name;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Commit;
import io.nrbac.store.Head;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a session's ids stood for when it was last looked at.
 *
 * <p>A session holds ids, so that it keeps a role that is renamed. But an id means something only
 * within one store's history: a YAML policy is numbered afresh each time that it is opened, and a
 * restored store gives ids out again. A bookmark tells the two cases apart.
 *
 * @param token the hash code of the head's token
 * @param places the namespaces in which roles were chosen
 */
public record Bookmark(long revision, int token, List<Place> places) {
  /** A namespace, with the names of its chosen roles by their ids. */
  public record Place(int id, String publicId, Map<Integer, String> roles) {}

  /** Whether a policy grew out of the one in which the bookmark was made. */
  private enum Descent {
    SAME,
    OTHER,
    UNKNOWN
  }

  /** Every chosen role must be in the snapshot. A namespace that is gone is left out. */
  static Bookmark of(Snapshot snapshot, Choice choice) {
    List<Place> places = choice.roles().isEmpty() ? List.of() : new ArrayList<>();
    choice
        .roles()
        .forEach(
            (id, roles) -> {
              Space space = snapshot.spaces().get(id);
              if (space != null) {
                Map<Integer, String> names = new TreeMap<>();
                roles.forEach(role -> names.put(role, space.roleName(role)));
                places.add(new Place(id, space.fact().publicId(), names));
              }
            });
    return new Bookmark(snapshot.head().revision(), snapshot.head().token().hashCode(), places);
  }

  /** Tells whether each id still has the name that it had. */
  boolean fits(Snapshot snapshot) {
    for (Place place : places) {
      Space space = snapshot.spaces().get(place.id());
      if (space == null
          || !space.fact().publicId().equals(place.publicId())
          || roles(place, space, false).size() < place.roles().size()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns a saved caller with the ids that it has in this snapshot. The store is asked only if a
   * chosen role has another name now.
   */
  Caller resume(Snapshot snapshot, Caller saved, Store store) {
    Head head = snapshot.head();
    boolean fits = fits(snapshot);
    Descent descent;
    if (head.revision() == revision) {
      descent = descent(head.token());
    } else if (fits) {
      return saved;
    } else {
      descent = head.revision() > revision ? descentByLog(store) : Descent.UNKNOWN;
    }
    return switch (descent) {
      case SAME -> saved;
      case OTHER ->
          Caller.of(snapshot, saved.user(), saved.groups())
              .with(relocate(snapshot, saved.choice(), true));
      case UNKNOWN -> saved.with(relocate(snapshot, saved.choice(), false));
    };
  }

  private Descent descentByLog(Store store) {
    try {
      List<Commit> next = revision < 1 ? List.of() : store.since(revision, 1);
      return next.isEmpty() || next.get(0).head().revision() != revision + 1
          ? Descent.UNKNOWN
          : descent(next.get(0).parentToken());
    } catch (StoreException outOfReach) {
      return Descent.UNKNOWN;
    }
  }

  private Descent descent(String tokenAtRevision) {
    return tokenAtRevision.hashCode() == token ? Descent.SAME : Descent.OTHER;
  }

  /**
   * Finds the chosen roles in a policy whose ids cannot be trusted. If a namespace cannot be found,
   * no default role is active anywhere, since it may be the one in which the session dropped some.
   *
   * @param byName whether a name is enough; if not, the id must agree too
   */
  Choice relocate(Snapshot snapshot, Choice choice, boolean byName) {
    Map<String, Place> lost = new HashMap<>();
    places.forEach(place -> lost.put(place.publicId(), place));
    Map<Integer, Set<Integer>> found = new HashMap<>();
    if (!lost.isEmpty()) {
      snapshot
          .spaces()
          .forEach(
              (id, space) -> {
                Place place = lost.remove(space.fact().publicId());
                if (place != null) {
                  found.put(id, roles(place, space, byName));
                }
              });
    }
    return new Choice(choice.exclusive() || !lost.isEmpty(), found);
  }

  private static Set<Integer> roles(Place place, Space space, boolean byName) {
    Set<Integer> ids = new HashSet<>();
    place
        .roles()
        .forEach(
            (id, name) -> {
              Integer now = space.roleId(Name.of("role", name));
              if (now != null && (byName || now.equals(id))) {
                ids.add(now);
              }
            });
    return ids;
  }

  /** Returns one word of ASCII, such as {@code 7,-91;2,ab12,5,Editor}. */
  public String encode() {
    StringJoiner text = new StringJoiner(";").add(revision + "," + token);
    for (Place place : places) {
      StringJoiner fields = new StringJoiner(",").add(place.id() + "," + place.publicId());
      place.roles().forEach((id, name) -> fields.add(id + "," + URLEncoder.encode(name, UTF_8)));
      text.add(fields.toString());
    }
    return text.toString();
  }

  /** Reads what {@link #encode} wrote, and returns null if it is damaged. */
  public static @Nullable Bookmark decode(String text) {
    try {
      String[] parts = text.split(";", -1);
      List<Place> places = new ArrayList<>();
      for (int i = 1; i < parts.length; i++) {
        String[] fields = parts[i].split(",", -1);
        Map<Integer, String> roles = new TreeMap<>();
        for (int at = 2; at < fields.length; at += 2) {
          roles.put(
              Integer.valueOf(fields[at]),
              Name.of("role", URLDecoder.decode(fields[at + 1], UTF_8)).text());
        }
        places.add(new Place(Integer.parseInt(fields[0]), fields[1], roles));
      }
      String[] head = parts[0].split(",", -1);
      return new Bookmark(Long.parseLong(head[0]), Integer.parseInt(head[1]), places);
    } catch (IllegalArgumentException | ArrayIndexOutOfBoundsException damaged) {
      return null;
    }
  }
}
