package io.nrbac.benchmarks.workload;

import static java.util.Objects.requireNonNull;

import io.nrbac.review.Right;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A real organization, from HP Labs (Ene, Horne, Milosavljevic, Rao, Schreiber and Tarjan, 2008).
 */
final class HpLabs implements Policy {
  private final Map<Role, List<Right>> grants = new LinkedHashMap<>();
  private final Map<String, List<Role>> assignments = new LinkedHashMap<>();
  private final List<String> users;
  private final List<Right> rights;

  HpLabs(Path folder) throws IOException {
    rows(folder.resolve("grants.csv"))
        .forEach(
            row ->
                grants
                    .computeIfAbsent(new Role(row[0], row[1]), any -> new ArrayList<>())
                    .add(new Right(row[0], row[2], row[3])));
    rows(folder.resolve("assignments.csv"))
        .forEach(
            row ->
                assignments
                    .computeIfAbsent(row[1], any -> new ArrayList<>())
                    .add(new Role(row[0], row[2])));
    users = List.copyOf(assignments.keySet());
    rights = grants.values().stream().flatMap(List::stream).distinct().toList();
  }

  private static Stream<String[]> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream().skip(1).map(line -> line.split(",", -1));
  }

  @Override
  public int users() {
    return users.size();
  }

  @Override
  public String user(int number) {
    return users.get(number);
  }

  @Override
  public List<Role> rolesOf(int user) {
    return requireNonNull(assignments.get(user(user)));
  }

  @Override
  public Stream<Role> roles() {
    return grants.keySet().stream();
  }

  @Override
  public List<Right> grants(Role role) {
    return grants.getOrDefault(role, List.of());
  }

  @Override
  public Right anyRight(int user, Random random) {
    return rights.get(random.nextInt(rights.size()));
  }
}
