package io.nrbac.internal.review;

import io.nrbac.internal.policy.Stars;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.text.CsvOutput;
import io.nrbac.internal.text.Words;
import io.nrbac.review.Holder;
import io.nrbac.review.Right;
import io.nrbac.review.Table;
import io.nrbac.store.Fact;
import io.nrbac.text.Escapes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
      case ACCESS -> access();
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
                      ? Permissions.disabledResources(space).isEmpty()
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
        space.groupAssignments().stream()
            .filter(assignment -> assignment.roleId() == role.id())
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

  private void access() {
    CsvOutput csv =
        new CsvOutput(
            out,
            "namespace",
            "user",
            "group",
            "resource",
            "operation",
            "instance",
            "except",
            "role",
            "availability");
    for (Space space : spaces.values()) {
      Reach.holders(snapshot, space, role -> true).stream()
          .sorted(Comparator.comparing(Holder::isGroup).thenComparing(Holder::id))
          .forEachOrdered(holder -> access(csv, space, holder));
    }
  }

  private void access(CsvOutput csv, Space space, Holder holder) {
    Reach reach = Reach.of(snapshot, space, holder, viewer.now());
    Permissions.rights(snapshot, space, reach.byChoice(), reach::availability)
        .sorted(Comparator.comparing(Right::text).thenComparing(Right::role))
        .forEachOrdered(
            right ->
                csv.row(
                    List.of(
                        right.namespace(),
                        holder.isGroup() ? "" : holder.id(),
                        holder.isGroup() ? holder.id() : "",
                        Stars.cell(right.resource()),
                        Stars.cell(right.operation()),
                        Stars.cell(Objects.toString(right.instance(), "")),
                        Words.join(right.except()),
                        right.role(),
                        right.availability())));
  }
}
