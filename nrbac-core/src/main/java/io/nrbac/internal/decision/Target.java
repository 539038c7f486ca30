package io.nrbac.internal.decision;

import io.nrbac.internal.name.Access;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.AdminScope;
import io.nrbac.store.Fact;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A permission with its names looked up. It is good for every snapshot with its names stamp.
 *
 * @param namespaceKey the id boxed once, as it is used as a key on the path that may not allocate
 * @param pair the resource and the operation as one key of {@link Pairs}
 */
public record Target(
    long namesStamp,
    Kind kind,
    int namespaceId,
    Integer namespaceKey,
    int resourceId,
    int operationId,
    long pair) {
  public Target(long namesStamp, Kind kind, int namespaceId, int resourceId, int operationId) {
    this(
        namesStamp,
        kind,
        namespaceId,
        namespaceId,
        resourceId,
        operationId,
        Pairs.key(resourceId, operationId));
  }

  /** A resource or operation that nobody declared, and that only {@code *} covers. */
  public static final int UNDECLARED = -1;

  /** Stands in for a target until a permission is first checked. */
  public static final Target UNRESOLVED = new Target(0, Kind.NOBODY, 0, UNDECLARED, UNDECLARED);

  /** Who can have the permission. */
  public enum Kind {
    /** The namespace is unknown or disabled, or the resource disabled or reserved. */
    NOBODY,
    /** A built-in resource, which only {@code SO} has: the paper's Constraint 2. */
    ADMINISTRATOR,
    /** Whoever has a grant that covers it. */
    GRANTED
  }

  public static Target resolve(Snapshot snapshot, Access access) {
    return resolve(
        snapshot, snapshot.find(access.namespace()), access.resource(), access.operation());
  }

  /** A null resource or operation stands for any that is not declared. */
  public static Target resolve(
      Snapshot snapshot,
      @Nullable Space space,
      @Nullable Name resourceName,
      @Nullable Name operationName) {
    if (space == null) {
      return new Target(snapshot.namesStamp(), Kind.NOBODY, 0, UNDECLARED, UNDECLARED);
    }
    Fact.Resource resource =
        resourceName == null ? null : space.rules().resources().named(resourceName);
    Fact.Operation operation =
        operationName == null ? null : snapshot.operations().named(operationName);
    Kind kind = Kind.GRANTED;
    if (!snapshot.isOpen(space) || (resource != null && !resource.enabled())) {
      kind = Kind.NOBODY;
    } else if (resourceName != null && resourceName.isReserved()) {
      kind = builtIns(space).contains(resourceName) ? Kind.ADMINISTRATOR : Kind.NOBODY;
    }
    return new Target(
        snapshot.namesStamp(),
        kind,
        space.id(),
        resource == null ? UNDECLARED : resource.id(),
        operation == null ? UNDECLARED : operation.id());
  }

  /** The resources of the paper's Definition 4. */
  public static List<Name> builtIns(Space space) {
    return Stream.of("nrbac.Namespace", "nrbac.Role", "nrbac.User")
        .limit(space.isHome() ? 3 : 2)
        .map(name -> Name.of("resource", name))
        .toList();
  }

  /** Tells whether a grant of the target's namespace covers it. */
  public boolean isCoveredBy(Fact.Grant grant, String instance) {
    return kind == Kind.GRANTED
        && (grant.resourceId() == Fact.ANY || grant.resourceId() == resourceId)
        && (grant.operationId() == Fact.ANY || grant.operationId() == operationId)
        && (grant.instance().isEmpty() || grant.instance().equals(instance));
  }

  /** Returns the roles that have the permission themselves, not by inheritance. */
  public Set<Integer> grantees(Space space, String instance) {
    Set<Integer> roles = new HashSet<>();
    if (kind == Kind.ADMINISTRATOR
        || (kind == Kind.GRANTED && space.fact().scope() == AdminScope.FULL)) {
      roles.add(space.adminRoleId());
    }
    for (RoleNode role : space.roles().all()) {
      if (role.grants().keys().stream().anyMatch(grant -> isCoveredBy(grant, instance))) {
        roles.add(role.id());
      }
    }
    return roles;
  }
}
