package io.nrbac.benchmarks.workload;

import io.nrbac.review.Right;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Namespaces in regions of 100, each with 20 roles of 3 grants; each user has 3 of its roles. */
public record Tenants(int namespaces, int usersEach) implements Policy {
  private static final int ROLES = 20;
  private static final List<String> OPERATIONS = List.of("Read", "Modify", "Create", "Delete");

  @Override
  public int users() {
    return namespaces * usersEach;
  }

  private static String namespace(int number) {
    return "region" + number / 100 + ".t" + number;
  }

  @Override
  public List<Role> rolesOf(int user) {
    String namespace = namespace(user / usersEach);
    return IntStream.of(0, 1 + user % 7, 8 + user % 11)
        .mapToObj(step -> new Role(namespace, "r" + (user + step) % ROLES))
        .toList();
  }

  @Override
  public Stream<Role> roles() {
    return IntStream.range(0, namespaces * ROLES)
        .mapToObj(i -> new Role(namespace(i / ROLES), "r" + i % ROLES));
  }

  @Override
  public List<Right> grants(Role role) {
    int number = Integer.parseInt(role.name().substring(1));
    return IntStream.range(0, 3).mapToObj(i -> right(role.namespace(), 2 * number + i)).toList();
  }

  /** One in four is in the neighbouring tenant. */
  @Override
  public Right anyRight(int user, Random random) {
    return right(
        namespace(Math.min(namespaces - 1, (user / usersEach) ^ (random.nextInt(4) == 0 ? 1 : 0))),
        random.nextInt(2 * ROLES));
  }

  private static Right right(String namespace, int number) {
    return new Right(
        namespace,
        "doc" + number / OPERATIONS.size() % 10,
        OPERATIONS.get(number % OPERATIONS.size()));
  }
}
