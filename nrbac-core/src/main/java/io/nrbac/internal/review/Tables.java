package io.nrbac.internal.review;

import io.nrbac.internal.policy.Stars;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.text.CsvOutput;
import io.nrbac.review.Table;
import io.nrbac.store.Fact;
import io.nrbac.text.Escapes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes the namespaces that a viewer may see as sorted CSV, a row at a time. */
public final class Tables {
  private final Viewer viewer;
  private final Snapshot snapshot;
  private final SortedMap<String, Space> spaces = new TreeMap<>();
  private final Appendable out;

  /** By namespace, whether it has no disabled resource. */
  private final Map<Integer, Boolean> allEnabled = new HashMap<>();

  public Tables(Viewer viewer, Appendable out) {
    this.viewer = viewer;
    this.snapshot = viewer.snapshot();
    this.out = out;
    viewer.spaces().forEach(space -> spaces.put(snapshot.path(space), space));
  }

  /** A row, after its namespace. */
  private record Row(boolean enabled, List<String> cells) {
    Row(boolean enabled, String... cells) {
      this(enabled, List.of(cells));
    }
  }

  public void write(Table table) {
    switch (table) {
      case GRANTS -> write("role resource operation instance", this::grants);
      case ASSIGNMENTS -> write("user group role from until", this::assignments);
      case INHERITANCE -> write("senior junior", Tables::inheritance);
      case ACCESS -> AccessTable.write(viewer, spaces.values(), out);
    }
  }

  /**
   * If a row is about something disabled, there is a status column. An import refuses that column,
   * and so cannot switch on what was off.
   */
  private void write(String columns, BiFunction<Space, RoleNode, Stream<Row>> ofRole) {
    Function<Space, Stream<Row>> rows =
        space ->
            space.roles().sorted().stream()
                .flatMap(
                    role -> {
                      boolean on = snapshot.isOpen(space) && role.fact().enabled();
                      return ofRole
                          .apply(space, role)
                          .map(row -> new Row(on && row.enabled(), row.cells()))
                          .sorted(Comparator.comparing(row -> String.join("\t", row.cells())));
                    });
    boolean status = spaces.values().stream().flatMap(rows).anyMatch(row -> !row.enabled());
    CsvOutput csv =
        new CsvOutput(out, ("namespace " + columns + (status ? " status" : "")).split(" ", -1));
    spaces.forEach(
        (path, space) ->
            rows.apply(space)
                .forEachOrdered(
                    row -> {
                      List<String> cells = new ArrayList<>(List.of(path));
                      cells.addAll(row.cells());
                      if (status) {
                        cells.add(row.enabled() ? "enabled" : "disabled");
                      }
                      csv.row(cells);
                    }));
  }

  private Stream<Row> grants(Space space, RoleNode role) {
    return role.grants().values().stream()
        .map(
            grant -> {
              String operation = snapshot.operationName(grant);
              return new Row(
                  grant.resourceId() == Fact.ANY
                      // A wildcard does not cover a disabled resource, and would after an import.
                      ? allEnabled.computeIfAbsent(
                          space.id(), any -> OwnRights.disabledResources(space).isEmpty())
                      : space.rules().resources().get(grant.resourceId()).enabled(),
                  role.name(),
                  Stars.cell(snapshot.resourceName(grant)),
                  operation == null ? "*" : Escapes.escapeKeepingDots(operation),
                  Stars.cell(grant.instance()));
            });
  }

  private Stream<Row> assignments(Space space, RoleNode role) {
    return Stream.concat(
        space.membersOf(role.id()).values().stream()
            .map(
                assignment -> {
                  Fact.User user = snapshot.users().byId().require(assignment.userId());
                  return membership(user.enabled(), user.name(), "", role, assignment);
                }),
        space.groupsOf(role.id()).values().stream()
            .map(assignment -> membership(true, "", assignment.group(), role, assignment)));
  }

  private static Row membership(
      boolean enabled, String user, String group, RoleNode role, Fact.Membership dates) {
    return new Row(
        enabled,
        user,
        group,
        role.name(),
        Objects.toString(dates.from(), ""),
        Objects.toString(dates.until(), ""));
  }

  private static Stream<Row> inheritance(Space space, RoleNode role) {
    return role.juniors().keys().stream()
        .map(space.roles()::get)
        .map(junior -> new Row(junior.fact().enabled(), role.name(), junior.name()));
  }
}
