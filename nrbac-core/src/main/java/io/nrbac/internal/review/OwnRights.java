package io.nrbac.internal.review;

import io.nrbac.internal.decision.Target;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.AdminScope;
import io.nrbac.review.Availability;
import io.nrbac.review.Right;
import io.nrbac.store.Fact;
import java.util.ArrayList;
import java.util.List;

/** What the roles of one namespace give without their juniors. */
final class OwnRights {
  private final Snapshot snapshot;
  private final Space space;
  private final String path;
  private final List<String> disabled;

  OwnRights(Snapshot snapshot, Space space) {
    this.snapshot = snapshot;
    this.space = space;
    this.path = snapshot.path(space);
    // Copied, so that each right can share it and need not copy it again.
    this.disabled = List.copyOf(disabledResources(space));
  }

  static List<String> disabledResources(Space space) {
    return space.rules().resources().all().stream()
        .filter(resource -> !resource.enabled())
        .map(Fact.Resource::name)
        .sorted()
        .toList();
  }

  /** Returns a role's own grants, less those on disabled resources. */
  List<Right> of(int roleId, Availability availability) {
    String role = snapshot.rolePath(space, roleId);
    List<Right> rights = new ArrayList<>();
    if (roleId == space.adminRoleId()) {
      for (Name name : Target.builtIns(space)) {
        rights.add(new Right(path, name.text(), null, null, List.of(), role, availability));
      }
      if (space.fact().scope() == AdminScope.FULL) {
        rights.add(new Right(path, null, null, null, disabled, role, availability));
      }
      return rights;
    }
    for (Fact.Grant grant : space.roles().get(roleId).grants().values()) {
      boolean any = grant.resourceId() == Fact.ANY;
      if (any || space.rules().resources().get(grant.resourceId()).enabled()) {
        rights.add(
            new Right(
                path,
                snapshot.resourceName(grant),
                snapshot.operationName(grant),
                grant.instance().isEmpty() ? null : grant.instance(),
                any ? disabled : List.of(),
                role,
                availability));
      }
    }
    return rights;
  }
}
