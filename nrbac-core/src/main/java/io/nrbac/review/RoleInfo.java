package io.nrbac.review;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A regular role. The roles in its lists are given by their bare names, as they are. Immutable.
 *
 * @param path the full name, in text form
 * @param maxMembers null for no limit
 * @param members how many users are assigned to it directly
 */
public record RoleInfo(
    String path,
    String name,
    String description,
    boolean enabled,
    @Nullable Integer maxMembers,
    List<String> seniors,
    List<String> juniors,
    List<String> requires,
    int members) {
  /** Copies the lists. */
  public RoleInfo {
    seniors = List.copyOf(seniors);
    juniors = List.copyOf(juniors);
    requires = List.copyOf(requires);
  }
}
