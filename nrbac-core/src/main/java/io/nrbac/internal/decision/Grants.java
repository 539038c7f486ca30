package io.nrbac.internal.decision;

import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** How grants of one namespace, with their wildcards, relate to each other. */
public final class Grants {
  private Grants() {}

  /** Returns the own grants of regular roles. */
  public static Stream<Fact.Grant> of(Space space, Collection<Integer> roles) {
    return roles.stream().flatMap(role -> space.roles().get(role).grants().values().stream());
  }

  /** Tells whether the one gives all that the other does. */
  public static boolean covers(Fact.Grant one, Fact.Grant other) {
    return new Target(
            0, Target.Kind.GRANTED, other.namespaceId(), other.resourceId(), other.operationId())
        .isCoveredBy(one, other.instance());
  }

  /** Returns a role's own grants that {@linkplain #covers cover} one, the narrowest first. */
  public static Stream<Fact.Grant> covering(RoleNode role, Fact.Grant wanted) {
    if (role.grants().isEmpty()) {
      return Stream.empty();
    }
    List<Fact.Grant> possible = new ArrayList<>();
    for (int resource : new int[] {wanted.resourceId(), Fact.ANY}) {
      for (int operation : new int[] {wanted.operationId(), Fact.ANY}) {
        for (String instance : List.of(wanted.instance(), "")) {
          possible.add(
              new Fact.Grant(role.id(), resource, operation, instance, wanted.namespaceId()));
        }
      }
    }
    return possible.stream().filter(role.grants()::has).distinct();
  }

  /** Tells whether there is a permission that both give. */
  public static boolean overlap(Fact.Grant one, Fact.Grant other) {
    return meet(one.resourceId(), other.resourceId(), Fact.ANY)
        && meet(one.operationId(), other.operationId(), Fact.ANY)
        && meet(one.instance(), other.instance(), "");
  }

  private static <T> boolean meet(T one, T other, T any) {
    return one.equals(other) || one.equals(any) || other.equals(any);
  }
}
