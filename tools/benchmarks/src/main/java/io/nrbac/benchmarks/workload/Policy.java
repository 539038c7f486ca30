package io.nrbac.benchmarks.workload;

import io.nrbac.Nrbac;
import io.nrbac.NrbacBuilder;
import io.nrbac.PolicyDocument;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A flat policy in each of some namespaces. A large one is worked out as it is read. */
public interface Policy {
  /** A role in a namespace. */
  record Role(String namespace, String name) {}

  /** A permission. */
  record Right(String namespace, String resource, String operation) {
    /** Returns {@code namespace:resource:operation}. */
    public String text() {
      return namespace + ":" + resource + ":" + operation;
    }
  }

  /** Returns how many users there are. */
  int users();

  /** Returns a user's id. */
  default String user(int number) {
    return "u" + number;
  }

  /** Returns a user's roles. */
  List<Role> rolesOf(int user);

  /** Returns every role. */
  Stream<Role> roles();

  /** Returns a role's grants. */
  List<Right> grants(Role role);

  /** Returns a permission that exists, and that the user might ask for. */
  Right anyRight(int user, Random random);

  /** Returns all that a user may do. */
  default List<Right> rightsOf(int user) {
    return rolesOf(user).stream().flatMap(role -> grants(role).stream()).distinct().toList();
  }

  /** Writes the two CSV tables into a folder, and returns them. */
  default List<Path> write(Path folder) throws IOException {
    Stream<String> grants =
        roles()
            .flatMap(
                role ->
                    grants(role).stream()
                        .map(
                            right ->
                                String.join(
                                    ",",
                                    role.namespace(),
                                    role.name(),
                                    right.resource(),
                                    right.operation())));
    Stream<String> assignments =
        IntStream.range(0, users())
            .boxed()
            .flatMap(
                user ->
                    rolesOf(user).stream()
                        .map(role -> String.join(",", role.namespace(), user(user), role.name())));
    return List.of(
        write(folder.resolve("grants.csv"), "namespace,role,resource,operation", grants),
        write(folder.resolve("assignments.csv"), "namespace,user,role", assignments));
  }

  private static Path write(Path file, String header, Stream<String> rows) throws IOException {
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
      out.println(header);
      rows.forEach(out::println);
    }
    return file;
  }

  /** Imports this through its CSV tables, with boss as every administrator. */
  default Nrbac open(NrbacBuilder engine) throws IOException {
    Path folder = Files.createTempDirectory("nrbac-benchmark");
    List<Path> files = write(folder);
    try {
      return engine.seed(read(files)).open();
    } finally {
      Stream.concat(files.stream(), Stream.of(folder)).forEach(file -> file.toFile().delete());
    }
  }

  /** Reads what {@link #write(Path)} wrote. */
  static PolicyDocument read(List<Path> files) {
    PolicyDocument.Builder builder = PolicyDocument.builder().root("Org").admin("boss");
    files.forEach(builder::add);
    return builder.build();
  }
}
