package io.nrbac.console;

import io.nrbac.Review;
import io.nrbac.change.Change;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.review.Paging;
import io.nrbac.review.ResourceInfo;
import io.nrbac.review.Right;
import io.nrbac.review.RoleInfo;
import io.nrbac.text.Escapes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Roles by permissions, a table for each resource. The form carries the ticks that it was shown
 * with, so that a save changes only what the user changed.
 */
final class MatrixPage {
  /** Containers take about a thousand fields in a form, and a ticked box is two. */
  private static final int MOST_BOXES = 480;

  private static final int MOST_ROLES = 15;
  private static final int MOST_RESOURCES = 4;

  private final Screen screen;
  private final Set<String> toTick;
  private final Set<String> toUntick;
  private final Map<String, Set<String>> own = new HashMap<>();
  private final Map<String, List<Right>> effective = new HashMap<>();

  private MatrixPage(Screen screen, boolean keepInput) {
    this.screen = screen;
    this.toTick = keepInput ? only(screen.call, "f-tick", "f-was") : Set.of();
    this.toUntick = keepInput ? only(screen.call, "f-was", "f-tick") : Set.of();
  }

  static void show(Screen screen) {
    NamespaceInfo namespace = screen.enter("/matrix");
    Review review = screen.call.review();
    Section section =
        screen
            .section("Who may do what")
            .note(
                "A tick is the role's own permission. A shaded box is one that it has anyway, from"
                    + " a role that it inherits or from an All.");
    List<String> operations =
        Stream.concat(screen.call.nrbac.operations().stream(), Stream.of("")).toList();
    int rows = Math.max(2, MOST_BOXES / operations.size());
    List<RoleInfo> roles =
        section.page(
            "roles",
            "Search roles",
            Math.min(MOST_ROLES, rows / 2),
            paging -> review.roles(namespace.path(), paging));
    if (roles.isEmpty()) {
      section.note("There is nothing here.").button("Roles", screen.link("/roles"));
      return;
    }
    List<ResourceInfo> resources =
        section.page(
            "resources",
            "Search resources",
            Math.min(MOST_RESOURCES, rows / roles.size() - 1),
            paging -> review.resources(namespace.path(), paging));
    Form form = screen.form("matrix", "Save");
    MatrixPage matrix = new MatrixPage(screen, form.wasRefused());
    for (RoleInfo role : roles) {
      matrix.own.put(
          role.name(),
          review.grants(role.path(), Paging.ALL).items().stream()
              .filter(grant -> grant.instance() == null)
              .map(
                  grant ->
                      grant(
                          Objects.toString(grant.resource(), ""),
                          Objects.toString(grant.operation(), "")))
              .collect(Collectors.toSet()));
      matrix.effective.put(role.name(), review.rolePermissions(role.path(), Paging.ALL).items());
    }
    form.model.put(
        "grids",
        Stream.concat(resources.stream(), Stream.of(new ResourceInfo("", true)))
            .map(resource -> matrix.grid(resource, roles, operations))
            .toList());
    section.add(form);
  }

  private Map<String, Object> grid(
      ResourceInfo resource, List<RoleInfo> roles, List<String> operations) {
    String caption = resource.name().isEmpty() ? screen.t("All resources") : resource.name();
    return Map.of(
        "caption",
        caption,
        "off",
        !resource.enabled(),
        "operations",
        operations.stream().map(this::heading).toList(),
        "roles",
        roles.stream()
            .map(
                role ->
                    Map.of(
                        "role",
                        role.name(),
                        "href",
                        screen.link("/role", "role", role.name()),
                        "off",
                        !role.enabled(),
                        "boxes",
                        operations.stream()
                            .map(operation -> box(role, resource.name(), operation, caption))
                            .toList()))
            .toList());
  }

  private Map<String, Object> box(
      RoleInfo role, String resource, String operation, String caption) {
    String grant = grant(resource, operation);
    String value = Escapes.escape(role.name()) + ":" + grant;
    boolean was = own.getOrDefault(role.name(), Set.of()).contains(grant);
    Optional<Right> otherwise =
        effective.getOrDefault(role.name(), List.of()).stream()
            .filter(
                right ->
                    right.instance() == null
                        && covers(right.resource(), resource)
                        && covers(right.operation(), operation)
                        && !right.except().contains(resource))
            .filter(
                right ->
                    !right.role().equals(role.path())
                        || !right.text().equals(right.namespace() + ":" + grant))
            .findFirst();
    String hint =
        otherwise.map(right -> screen.t("Through the role") + " " + right.role()).orElse("");
    return Map.of(
        "value",
        value,
        "was",
        was,
        "ticked",
        was ? !toUntick.contains(value) : toTick.contains(value),
        "hint",
        hint,
        "label",
        String.join(" ", role.name(), heading(operation), caption, hint).strip());
  }

  private static boolean covers(@Nullable String granted, String name) {
    return granted == null || granted.equals(name);
  }

  private String heading(String operation) {
    return operation.isEmpty() ? screen.t("All") : operation;
  }

  /** Writes a grant, in which the empty name means all. */
  static String grant(String resource, String operation) {
    return Stream.of(resource, operation)
        .map(name -> name.isEmpty() ? "*" : Escapes.escapeKeepingDots(name))
        .collect(Collectors.joining(":"));
  }

  static List<Change> changes(Call call, String namespace) {
    List<Change> changes = new ArrayList<>();
    only(call, "f-was", "f-tick")
        .forEach(box -> changes.add(change(namespace, box, Change.Revoke::new)));
    only(call, "f-tick", "f-was")
        .forEach(box -> changes.add(change(namespace, box, Change.Grant::new)));
    return changes;
  }

  private static Change change(
      String namespace, String box, BiFunction<String, String, Change> kind) {
    List<String> parts = Escapes.split(box, ':', 2);
    return kind.apply(namespace + "." + parts.get(0), parts.get(parts.size() - 1));
  }

  private static Set<String> only(Call call, String in, String notIn) {
    Set<String> boxes = new LinkedHashSet<>(call.all(in));
    call.all(notIn).forEach(boxes::remove);
    return boxes;
  }
}
