package io.nrbac;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.change.Change;
import io.nrbac.internal.guard.PermissionTemplate;
import io.nrbac.internal.name.GrantText;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.name.RoleName;
import io.nrbac.internal.text.Instants;
import io.nrbac.internal.text.Words;
import io.nrbac.scenario.Scenario;
import io.nrbac.text.Escapes;
import io.nrbac.text.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** What is written is read back, and any text gets a result or our own error. */
class ParsersTest {
  private static final List<String> PIECES =
      List.of(
          ".",
          ":",
          ",",
          "*",
          "\\",
          "\"",
          "'",
          " ",
          "\t",
          "\n",
          "\r",
          "#",
          ";",
          "=",
          "{",
          "}",
          "{+x}",
          "{x}",
          "[",
          "]",
          "&a",
          "!",
          "- ",
          ": ",
          "?",
          "|",
          "%",
          "a",
          "Org",
          "SO",
          "nrbac.",
          "0",
          "-1",
          "99999999999",
          "ß",
          "İ",
          "社",
          "😀",
          "\uD83D",
          "\u0301",
          "\u00A0",
          "\u2028",
          "\0",
          "=>",
          "--until",
          "2027-03-04",
          "none");
  private static final Map<PolicyDocument.Format, String> SAMPLES =
      Map.of(
          PolicyDocument.Format.YAML,
          "format: 1\nnamespaces:\n  Org:\n    roles:\n      a: {grants: ['x:y:z'], max-members: 2,"
              + " members: [{user: u, until: 2030-01-01}]}\n      b: {inherits: [a]}\n",
          PolicyDocument.Format.CSV,
          "sep=,\nnamespace,role,resource,operation,instance\nHR,a,x,\"y,z\",1\nHR.b,a,*,*,\n",
          PolicyDocument.Format.CASBIN,
          "p, a, d, x, y\ng, u, a, d\ng, b, a, d\ng, v, b, \"d\"\n",
          PolicyDocument.Format.SHIRO_INI,
          "[users]\nu = pw, a, \\\n b\n[roles]\na = \"x:y,z:1\", *\n");
  private static final String STEPS =
      """
      at 2027-01-01
      allow sam Society:Article:Read with Society.SO groups a,b
      as sam assign john Society.AE --until 2030-01-01 => refused
      as sam separate Society x static AE,WE --at-most 1
      """;

  @Provide
  Arbitrary<String> text() {
    return Arbitraries.of(PIECES).list().ofMaxSize(8).map(pieces -> String.join("", pieces));
  }

  @Provide
  Arbitrary<String> name() {
    return Arbitraries.strings()
        .withChars(".:,*\\\"'#={} aZ0社ß")
        .ofMinLength(1)
        .ofMaxLength(6)
        .filter(name -> name.equals(name.strip()));
  }

  @Property(seed = "8")
  void names_roundTrip(@ForAll("name") String one, @ForAll("name") String two) {
    String path = Escapes.escape(one) + "." + Escapes.escape(two);

    assertThat(NamespacePath.parse(path).names()).extracting(Name::text).containsExactly(one, two);
    assertThat(RoleName.parse(path).role().text()).isEqualTo(two);
    assertThat(Words.split(Words.join(List.of(one, two)))).containsExactly(one, two);
    GrantText grant = GrantText.parse(GrantText.format(one, List.of(two, one), two));
    assertThat(grant.resource().text()).isEqualTo(one);
    assertThat(grant.operations()).extracting(Name::text).containsExactly(two, one);
    assertThat(grant.instance()).isEqualTo(two);
  }

  @Property(seed = "8")
  void permissionsAndTemplates_roundTrip(
      @ForAll("name") String space, @ForAll("name") String resource, @ForAll("name") String id) {
    Permission permission = Permission.of(Escapes.escape(space), resource, id).on(id);

    assertThat(Permission.parse(permission.toString())).isEqualTo(permission);
    assertThat(
            PermissionTemplate.parse("{s}:{r}:{i}:{i}")
                .expand(Map.of("s", space, "r", resource, "i", id)::get))
        .contains(permission);
  }

  @Property(seed = "8", tries = 1000)
  void namesPermissionsAndTemplates_ofAnyText_areReadOrRefused(
      @ForAll("text") String one, @ForAll("text") String two) {
    for (String text : List.of(one, one + ":" + two + ":a", "a:b:c" + one, "a." + two)) {
      assertOurs(
          () ->
              assertThat(Permission.parse(Permission.parse(text).toString()))
                  .isEqualTo(Permission.parse(text)));
      assertOurs(() -> assertThat(PermissionTemplate.parse(text).expand(name -> two)).isNotNull());
      assertOurs(() -> RoleName.parse(text));
      assertOurs(() -> GrantText.parse(text));
      assertOurs(() -> Instants.parse(text));
    }
  }

  @Property(seed = "8", tries = 1000)
  void policyFiles_withAnyDamage_areImportedOrRefused(
      @ForAll PolicyDocument.Format format, @ForAll("text") String damage, @ForAll long seed) {
    byte[] file = damaged(SAMPLES.get(format), damage, seed);
    assertOurs(
        () -> {
          PolicyDocument.Builder files = PolicyDocument.builder().root("Org").admin("boss");
          files.add("f", new ByteArrayInputStream(file), format);
          try (Nrbac first = Nrbac.builder().allowEmpty().open()) {
            first.asOperator().administration().importPolicy(files.build());
            assertThat(reexported(Fixtures.export(first))).isEqualTo(Fixtures.export(first));
          }
        });
  }

  private static String reexported(String yaml) {
    try (Nrbac second = Nrbac.builder().seed(Fixtures.yaml(yaml)).open()) {
      return Fixtures.export(second);
    } catch (InputException e) {
      throw new AssertionError("An export was refused:\n" + yaml, e);
    }
  }

  @Property(seed = "8")
  void scenarios_withAnyDamage_areRunOrRefused(@ForAll("text") String damage, @ForAll long seed) {
    assertOurs(() -> assertThat(run(damaged(STEPS, damage, seed))).isNotEmpty());
  }

  @Property(seed = "8", tries = 60)
  void scenarios_roundTrip(@ForAll("name") String user, @ForAll("name") String name) {
    String role = "Society." + Escapes.escape(name);
    String id = "u" + user;
    String steps =
        String.join(
            "\n",
            "as rita " + new Change.CreateUser(id).text(),
            "as sam " + new Change.CreateRole(role).text(),
            "as sam "
                + new Change.Grant(role, GrantText.format("Article", List.of("Read"), name)).text(),
            "as sam " + new Change.Assign(id, role).text(),
            Words.join(List.of("allow", id, "Society:Article:Read:" + name, "with", role)));

    assertThat(run(steps.getBytes(UTF_8))).hasSize(5).allMatch(step -> step.failure() == null);
  }

  private static List<Scenario.Result> run(byte[] steps) {
    try {
      Path file = Files.createTempFile("nrbac", ".scenario");
      try {
        Files.writeString(
            file,
            Words.join(List.of("policy", Fixtures.VERYNEWS.toAbsolutePath().toString())) + "\n");
        Files.write(file, steps, StandardOpenOption.APPEND);
        return Scenario.read(file, null).run(Nrbac.builder());
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] damaged(String sample, String damage, long seed) {
    Random random = new Random(seed);
    int at = random.nextInt(sample.length());
    return new StringBuilder(sample)
        .replace(at, at + random.nextInt(4), damage)
        .toString()
        .getBytes(UTF_8);
  }

  private static void assertOurs(Runnable reading) {
    try {
      reading.run();
    } catch (InputException e) {
      assertThat(e.reason()).isNotBlank().doesNotContain("Exception");
    }
  }
}
