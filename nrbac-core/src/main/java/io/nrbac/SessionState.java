package io.nrbac;

import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.decision.Choice;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What there is to save of a {@link Session}: whose it is, and which roles it chose. It is small,
 * immutable and holds no permissions, so it can live in a replicated HTTP session. A user who is
 * deleted and created again is somebody else to it.
 */
public final class SessionState implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int FORMAT = 1;

  // Only the JDK's own types, so that the stored form does not depend on the engine's classes.
  private final int format;
  private final String user;
  private final int userId;
  private final boolean exclusive;

  /** For each namespace with a choice: its id, and then the chosen roles' ids. */
  private final int[][] chosen;

  SessionState(String user, Caller caller) {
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

  /** Returns the id of the user whose state this is. */
  public String user() {
    return user;
  }

  Caller caller(Set<String> groups) {
    if (format != FORMAT) {
      // Written by a newer version. What it chose is unknown, so nothing is active.
      return new Caller(user, userId, groups, new Choice(true, Map.of()));
    }
    Map<Integer, Set<Integer>> roles = new HashMap<>();
    for (int[] ids : chosen) {
      roles.put(ids[0], Arrays.stream(ids, 1, ids.length).boxed().collect(Collectors.toSet()));
    }
    return new Caller(user, userId, groups, new Choice(exclusive, roles));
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
