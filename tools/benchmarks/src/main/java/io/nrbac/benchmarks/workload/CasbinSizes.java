package io.nrbac.benchmarks.workload;

import io.nrbac.review.Right;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The shape of Casbin's own RBAC benchmark: ten users to a role, and ten roles to a resource. */
record CasbinSizes(int users) implements Policy {
  private static final String NAMESPACE = "app";

  @Override
  public List<Role> rolesOf(int user) {
    return List.of(new Role(NAMESPACE, "group" + user / 10));
  }

  @Override
  public Stream<Role> roles() {
    return IntStream.range(0, users / 10).mapToObj(i -> new Role(NAMESPACE, "group" + i));
  }

  @Override
  public List<Right> grants(Role role) {
    return List.of(
        new Right(
            NAMESPACE,
            "data" + Integer.parseInt(role.name().substring("group".length())) / 10,
            "Read"));
  }

  @Override
  public Right anyRight(int user, Random random) {
    return new Right(NAMESPACE, "data" + random.nextInt(users / 100), "Read");
  }
}
