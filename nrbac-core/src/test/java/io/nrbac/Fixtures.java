package io.nrbac;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.nrbac.change.Change;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.text.Words;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** VeryNews, and short ways to act on an engine. The other modules' tests use these too. */
public final class Fixtures {
  public static final Path PROJECT = Path.of(System.getProperty("nrbac.project", ".."));
  public static final Path SCENARIOS = PROJECT.resolve("scenarios");
  public static final Path VERYNEWS = SCENARIOS.resolve("verynews.yaml");

  private Fixtures() {}

  public static Nrbac veryNews() {
    return veryNews(Nrbac.builder());
  }

  public static Nrbac veryNews(NrbacBuilder builder) {
    return builder.seed(PolicyDocument.read(VERYNEWS)).open();
  }

  /** Returns a policy that has a fact of every type. {@code FactTypesTest} sees to that. */
  public static PolicyDocument everyFact() {
    return yaml(
        """
        format: 2
        users: [root, ann, bob]
        undeclared-users: nothing
        markers: ["c0a497761b175379ed63397cc980546559faa84ca9cbeede773117c31508b6ac"]
        namespaces:
          Shop:
            admins: [root]
          Shop.North:
            admins: [ann]
            own-users: true
            users: [kim]
            resources: [Order]
            roles:
              Staff: {grants: ["Order:Read"], members: [kim], groups: [staff]}
              Manager: {inherits: [Staff], grants: ["Order:Modify:7"]}
              Payer: {requires: [Staff], members: [{user: kim, until: 2100-01-01}]}
              Auditor: {description: Checks the payments.}
              Officer: {members: [bob]}
            separations:
              four-eyes: {kind: static, roles: [Payer, Auditor]}
            delegation:
              can-assign:
                - {officer: Officer, if: Staff, range: "[Manager, Manager]"}
        """);
  }

  /** Applies a batch, each change written as on the command line. */
  public static long as(Nrbac nrbac, String actor, String... changes) {
    return nrbac.session(actor).administration().apply(changes(changes));
  }

  public static RefusedException refusal(Nrbac nrbac, String actor, String... changes) {
    RefusedException refusal =
        catchThrowableOfType(RefusedException.class, () -> as(nrbac, actor, changes));
    assertThat(refusal).as("the refusal of %s", List.of(changes)).isNotNull();
    return refusal;
  }

  public static List<Change> changes(String... lines) {
    return Stream.of(lines).map(line -> Change.parse(Words.split(line))).toList();
  }

  public static boolean may(Nrbac nrbac, String user, String permission) {
    return nrbac.isPermitted(user, Permission.parse(permission));
  }

  public static boolean may(Session session, String permission) {
    return session.isPermitted(Permission.parse(permission));
  }

  public static String export(Nrbac nrbac) {
    StringBuilder yaml = new StringBuilder();
    nrbac.asOperator().review().export(yaml);
    return yaml.toString();
  }

  public static PolicyDocument yaml(String text) {
    return PolicyDocument.builder()
        .add("p.yaml", new ByteArrayInputStream(text.getBytes(UTF_8)), PolicyDocument.Format.YAML)
        .build();
  }

  /** Returns a path in the folder of public data sets, or skips the test if there is none. */
  public static Path data(String name) {
    String folder = System.getProperty("nrbac.data", "");
    assumeTrue(
        !folder.isEmpty(), "Skipped: set -Dnrbac.data to the folder of the public data sets.");
    return Path.of(folder, name);
  }

  /** Skips the tests of a server whose port is not given, except in CI, where they fail. */
  public static void requireServer(String name) {
    String property = "nrbac." + name + ".port";
    if (Integer.getInteger(property) == null) {
      assertThat(System.getenv("CI")).as("%s may not be skipped in CI", name).isNull();
      System.err.println("Skipping the " + name + " tests: set -D" + property + " to run them.");
      assumeTrue(false, "Skipped: set -D" + property + ".");
    }
  }

  /** Returns the command that starts another JVM with these arguments. */
  public static List<String> java(String... arguments) {
    return Stream.concat(
            Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"),
            Stream.of(arguments))
        .toList();
  }
}
