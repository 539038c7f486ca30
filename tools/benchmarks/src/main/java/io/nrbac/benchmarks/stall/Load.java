package io.nrbac.benchmarks.stall;

import io.nrbac.change.Change;
import io.nrbac.model.Limit;
import io.nrbac.model.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the tenant {@code T} does. Each load is about as heavy as the limits allow.
 *
 * @param before what the operator has made for it beforehand
 * @param batches what its administrator hands in, all at once and each from its own thread
 */
record Load(List<Change> before, List<List<Change>> batches) {
  private static final Limits LIMITS = Limits.from(System.getProperties());
  private static final int BATCH = LIMITS.get(Limit.BATCH_RECORDS) - 100;
  private static final int TREE = LIMITS.get(Limit.TREE_RECORDS) - 100;
  private static final int REQUIRES = Math.min(BATCH / 7, LIMITS.get(Limit.REQUIREMENTS));
  private static final int SEPARATIONS = Math.min(BATCH / 7, LIMITS.get(Limit.SEPARATIONS));
  private static final String OPERATIONS = "Create,Read,Modify,Enable,Disable,Delete";

  static final List<String> NAMES =
      List.of(
          "instance grants",
          "six grants a change",
          "long instances",
          "long descriptions",
          "users and assignments",
          "chain of requires",
          "separations and members",
          "wide separations",
          "deleting a full child",
          "deleting many children",
          "revoking one by one",
          "8 threads of large batches",
          "64 threads in 64 children");

  static Load named(String name) {
    return switch (name) {
      case "instance grants" -> batch(each(BATCH / 2, i -> "grant T.R Doc:Read:" + scattered(i)));
      case "six grants a change" -> batch(grants("T", BATCH / 7 * 6));
      case "long instances" ->
          batch(each(BATCH / 13, i -> "grant T.R Doc:Read:" + scattered(i) + "x".repeat(490)));
      case "long descriptions" ->
          new Load(
              roles(BATCH / 48),
              List.of(each(BATCH / 48, i -> "describe-role T.r" + i + " " + "写".repeat(1000))));
      case "users and assignments" ->
          batch(
              join(
                  each(BATCH / 4, i -> "create-user u" + scattered(i) + " --home T"),
                  each(BATCH / 4, i -> "assign u" + scattered(i) + " T.R")));
      case "chain of requires" ->
          batch(
              join(
                  roles(REQUIRES + 1),
                  each(REQUIRES, i -> "require T.r" + i + " T.r" + (i + 1)),
                  each(REQUIRES + 1, i -> "assign mallory T.r" + i)));
      case "separations and members" ->
          batch(
              join(
                  roles(SEPARATIONS + 1),
                  each(SEPARATIONS, i -> "separate T s" + i + " static R,r" + i),
                  each((BATCH - 5 * SEPARATIONS) / 4, i -> "create-user u" + i + " --home T"),
                  each((BATCH - 5 * SEPARATIONS) / 4, i -> "assign u" + i + " T.R")));
      case "wide separations" -> {
        String all = String.join(",", IntStream.range(0, 1000).mapToObj(i -> "r" + i).toList());
        yield batch(
            join(
                roles(1000),
                each((BATCH - 2000) / 545, i -> "separate T s" + i + " static " + all)));
      }
      case "deleting a full child" -> {
        int users = TREE / 10 * 9 / 3;
        yield new Load(
            join(
                child("T.C"),
                each(users, i -> "create-user u" + scattered(i) + " --home T.C"),
                each(users, i -> "assign u" + scattered(i) + " T.C.R")),
            List.of(each(1, i -> "delete-namespace T.C --recursive")));
      }
      case "deleting many children" ->
          new Load(
              join(
                  child("T.C"),
                  IntStream.range(0, TREE / 10 * 9 / 9)
                      .mapToObj(
                          i ->
                              join(
                                  child("T.C.c" + i),
                                  each(2, j -> "grant T.C.c" + i + ".R Doc:Read:" + j)))
                      .flatMap(List::stream)
                      .toList()),
              List.of(each(1, i -> "delete-namespace T.C --recursive")));
      case "revoking one by one" ->
          new Load(
              each(BATCH / 2, i -> "grant T.R Doc:Read:" + scattered(i)),
              List.of(each(BATCH / 2, i -> "revoke T.R Doc:Read:" + scattered(i))));
      case "8 threads of large batches" -> inChildren(8, TREE / 10);
      case "64 threads in 64 children" -> inChildren(64, TREE / 75);
      default -> throw new IllegalArgumentException(name + " is none of " + NAMES + ".");
    };
  }

  /** Makes a namespace with the role {@code R} and the resource {@code Doc}. */
  static List<Change> child(String path) {
    return Stream.of(
            "create-namespace " + path + " --admin mallory --own-users",
            "create-role " + path + ".R",
            "create-resource " + path + ":Doc")
        .map(Load::change)
        .toList();
  }

  static Change change(String line) {
    return Change.parse(List.of(line.split(" ", -1)));
  }

  private static Load inChildren(int children, int grants) {
    return new Load(
        IntStream.range(0, children).mapToObj(i -> child("T.c" + i)).flatMap(List::stream).toList(),
        IntStream.range(0, children).mapToObj(i -> grants("T.c" + i, grants)).toList());
  }

  private static List<Change> grants(String path, int count) {
    return each(count / 6, i -> "grant " + path + ".R Doc:" + OPERATIONS + ":" + scattered(i));
  }

  private static List<Change> roles(int count) {
    return each(count, i -> "create-role T.r" + i);
  }

  /** Keys out of order are the hardest for a database's indexes. */
  private static String scattered(int number) {
    return Integer.toHexString(number * 0x9E3779B9);
  }

  private static List<Change> each(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).map(Load::change).toList();
  }

  private static Load batch(List<Change> changes) {
    return new Load(List.of(), List.of(changes));
  }

  @SafeVarargs
  private static List<Change> join(List<Change>... parts) {
    List<Change> all = new ArrayList<>();
    for (List<Change> part : parts) {
      all.addAll(part);
    }
    return all;
  }
}
