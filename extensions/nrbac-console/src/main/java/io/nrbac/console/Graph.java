package io.nrbac.console;

import static java.util.Objects.requireNonNull;

import io.nrbac.review.RoleInfo;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Lays a role hierarchy out in rows, each senior above its juniors. Roles are text nodes of an SVG.
 */
final class Graph {
  private static final int WIDTH = 132;
  private static final int HEIGHT = 34;
  private static final int GAP = 18;
  private static final int ROW = 74;
  private static final int MOST_IN_A_ROW = 6;
  private static final int LABEL_WIDTH = 15;

  private final Map<String, RoleInfo> roles = new LinkedHashMap<>();
  private final Map<String, Integer> depths = new HashMap<>();
  private final List<List<RoleInfo>> rows = new ArrayList<>();
  private final Map<String, int[]> places = new HashMap<>();
  private final int width;

  /** Draws the edges between these roles, which are a page's worth. */
  Graph(List<RoleInfo> shown) {
    shown.forEach(role -> roles.put(role.name(), role));
    SortedMap<Integer, List<RoleInfo>> levels = new TreeMap<>();
    // Roles that are related to none of the others go last, out of the edges' way.
    shown.forEach(
        role ->
            levels
                .computeIfAbsent(
                    isRelated(role) ? depth(role) : Integer.MAX_VALUE, any -> new ArrayList<>())
                .add(role));
    width =
        Math.min(MOST_IN_A_ROW, levels.values().stream().mapToInt(List::size).max().orElse(1))
                * (WIDTH + GAP)
            + GAP;
    for (List<RoleInfo> level : levels.values()) {
      level.sort(
          Comparator.comparingDouble(
              role ->
                  among(role.seniors())
                      .filter(places::containsKey)
                      .mapToInt(senior -> place(senior)[0])
                      .average()
                      .orElse(0)));
      for (int from = 0; from < level.size(); from += MOST_IN_A_ROW) {
        addRow(level.subList(from, Math.min(level.size(), from + MOST_IN_A_ROW)));
      }
    }
  }

  private void addRow(List<RoleInfo> row) {
    int left = (width - row.size() * (WIDTH + GAP) + GAP) / 2;
    for (int i = 0; i < row.size(); i++) {
      places.put(row.get(i).name(), new int[] {left + i * (WIDTH + GAP), 4 + rows.size() * ROW});
    }
    rows.add(row);
  }

  Map<String, Object> model(String current, UnaryOperator<String> link) {
    List<Map<String, Object>> nodes =
        roles.values().stream()
            .map(
                role -> {
                  int[] at = place(role.name());
                  return Map.<String, Object>of(
                      "x",
                      at[0],
                      "y",
                      at[1],
                      "textX",
                      at[0] + WIDTH / 2,
                      "textY",
                      at[1] + HEIGHT / 2 + 5,
                      "name",
                      role.name(),
                      "label",
                      shortened(role.name()),
                      "href",
                      link.apply(role.name()),
                      "off",
                      !role.enabled(),
                      "current",
                      role.name().equals(current));
                })
            .toList();
    List<String> edges =
        roles.values().stream()
            .flatMap(
                role ->
                    among(role.juniors()).map(junior -> edge(place(role.name()), place(junior))))
            .toList();
    return Map.of(
        "width",
        width + 2 * GAP,
        "height",
        Math.max(0, rows.size() - 1) * ROW + HEIGHT + 8,
        "nodeWidth",
        WIDTH,
        "nodeHeight",
        HEIGHT,
        "nodes",
        nodes,
        "edges",
        edges);
  }

  /** An edge that passes a row bows to the side, so that it is not hidden behind a role. */
  private static String edge(int[] senior, int[] junior) {
    int x1 = senior[0] + WIDTH / 2;
    int y1 = senior[1] + HEIGHT;
    int x2 = junior[0] + WIDTH / 2 + Integer.signum(senior[0] - junior[0]) * GAP;
    int y2 = junior[1] - 2;
    int bow = junior[1] - senior[1] > ROW && Math.abs(x1 - x2) < WIDTH ? WIDTH : 0;
    return "M"
        + x1
        + " "
        + y1
        + "C"
        + (x1 + bow)
        + " "
        + (y1 + 18)
        + " "
        + (x2 + bow)
        + " "
        + (y2 - 22)
        + " "
        + x2
        + " "
        + y2;
  }

  private int depth(RoleInfo role) {
    Integer known = depths.get(role.name());
    if (known == null) {
      // Set first: roles that were read at different revisions could seem to form a cycle.
      depths.put(role.name(), 0);
      known =
          among(role.seniors())
              .mapToInt(senior -> 1 + depth(requireNonNull(roles.get(senior))))
              .max()
              .orElse(0);
      depths.put(role.name(), known);
    }
    return known;
  }

  private boolean isRelated(RoleInfo role) {
    return Stream.concat(among(role.seniors()), among(role.juniors())).findAny().isPresent();
  }

  private Stream<String> among(List<String> names) {
    return names.stream().filter(roles::containsKey);
  }

  private int[] place(String role) {
    return requireNonNull(places.get(role));
  }

  /** Chinese characters are about twice as wide as Latin ones. */
  private static String shortened(String name) {
    int used = 0;
    for (int i = 0; i < name.length(); i = name.offsetByCodePoints(i, 1)) {
      used += name.codePointAt(i) >= 0x2E80 ? 2 : 1;
      if (used > LABEL_WIDTH) {
        return name.substring(0, name.offsetByCodePoints(i, -1)) + "…";
      }
    }
    return name;
  }
}
