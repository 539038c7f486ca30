package io.nrbac;

import io.nrbac.internal.decision.Activation;
import io.nrbac.internal.decision.Bookmark;
import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.decision.Choice;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What there is to save of a {@link Session}: whose it is, and which roles it chose. It is small,
 * immutable and holds no permissions, so it can live in a replicated HTTP session. A user who is
 * deleted and created again is somebody else to it. A chosen role stays chosen when it is renamed.
 * In a policy that was made anew, such as a YAML file that is opened again, roles go by their
 * names.
 */
public final class SessionState implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int FORMAT = 1;
  private static final String NO_NAMES = "-";

  // Only the JDK's own types, so that the stored form does not depend on the engine's classes.
  private final int format;
  private final String user;
  private final int userId;
  private final boolean exclusive;

  /** For each namespace with a choice: its id, and then the chosen roles' ids. */
  private final int[][] chosen;

  /** What the ids stood for. It is null in a state that 0.1.0 saved, and 0.1.0 ignores it. */
  private final @Nullable String names;

  SessionState(String user, Activation.Saved saved) {
    Caller caller = saved.caller();
    this.names = saved.bookmark() == null ? null : saved.bookmark().encode();
    this.format = FORMAT;
    this.user = user;
    this.userId = caller.userId();
    this.exclusive = caller.choice().exclusive();
    this.chosen =
        new TreeMap<>(caller.choice().roles())
            .entrySet().stream()
                .map(
                    entry ->
                        Stream.concat(Stream.of(entry.getKey()), entry.getValue().stream().sorted())
                            .mapToInt(Integer::intValue)
                            .toArray())
                .toArray(int[][]::new);
  }

  private SessionState(
      int format,
      String user,
      int userId,
      boolean exclusive,
      int[][] chosen,
      @Nullable String names) {
    this.names = names;
    this.format = format;
    this.user = user;
    this.userId = userId;
    this.exclusive = exclusive;
    this.chosen = chosen;
  }

  /**
   * Reads what {@link #encode} wrote for this user. If the text is damaged, or was written by a
   * later version, the state has no active role.
   */
  public static SessionState decode(String user, String text) {
    String[] words = text.split(" ", -1);
    try {
      if (words.length >= 4 && (words[2].equals("only") || words[2].equals("default"))) {
        int[][] chosen =
            Arrays.stream(words, 4, words.length)
                .map(ids -> Stream.of(ids.split(",", -1)).mapToInt(Integer::parseInt).toArray())
                .toArray(int[][]::new);
        return new SessionState(
            Integer.parseInt(words[0]),
            user,
            Integer.parseInt(words[1]),
            words[2].equals("only"),
            chosen,
            words[3].equals(NO_NAMES) ? null : words[3]);
      }
    } catch (NumberFormatException damaged) {
      // Treated below, like any other text that cannot be read.
    }
    return new SessionState(FORMAT, user, Caller.UNDECLARED, true, new int[0][], null);
  }

  /**
   * Returns this state as one line of ASCII, for storage that cannot keep Java objects. The user's
   * id is not in it: keep that beside it, and give it to {@link #decode}.
   */
  public String encode() {
    StringJoiner text = new StringJoiner(" ");
    text.add(format + " " + userId).add(exclusive ? "only" : "default");
    text.add(Objects.toString(names, NO_NAMES));
    for (int[] ids : chosen) {
      text.add(Arrays.stream(ids).mapToObj(String::valueOf).collect(Collectors.joining(",")));
    }
    return text.toString();
  }

  /** Returns the id of the user whose state this is. */
  public String user() {
    return user;
  }

  Activation.Saved saved(Set<String> groups) {
    Bookmark bookmark = names == null ? null : Bookmark.decode(names);
    if (format != FORMAT || (names != null && bookmark == null)) {
      // Damaged, or written by a newer version. What it chose is unknown, so nothing is active.
      return new Activation.Saved(
          new Caller(user, userId, groups, new Choice(true, Map.of())), null);
    }
    Map<Integer, Set<Integer>> roles = new HashMap<>();
    for (int[] ids : chosen) {
      roles.put(ids[0], Arrays.stream(ids, 1, ids.length).boxed().collect(Collectors.toSet()));
    }
    return new Activation.Saved(
        new Caller(user, userId, groups, new Choice(exclusive, roles)), bookmark);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SessionState state
        && format == state.format
        && user.equals(state.user)
        && userId == state.userId
        && exclusive == state.exclusive
        && Arrays.deepEquals(chosen, state.chosen);
  }

  @Override
  public int hashCode() {
    return Objects.hash(user, userId, exclusive, Arrays.deepHashCode(chosen));
  }
}
