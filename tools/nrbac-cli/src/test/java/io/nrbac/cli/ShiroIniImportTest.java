package io.nrbac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.PolicyDocument;
import io.nrbac.text.Escapes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.shiro.config.Ini;
import org.apache.shiro.realm.text.IniRealm;
import org.apache.shiro.subject.PrincipalCollection;
import org.apache.shiro.subject.SimplePrincipalCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Imports are held against Shiro's real IniRealm. */
class ShiroIniImportTest {
  private static final List<String> USERS = List.of("root", "guest", "li@x.cn", "李雷");
  private static final List<String> ROLES = List.of("admin", "Clerk", "a.b", "no", "undefined");
  private static final List<String> RESOURCES = List.of("printer", "Printer", "a.b", "文章", "x y");
  private static final List<String> OPERATIONS = List.of("print", "QUERY", "query", "a\\b");
  private static final List<String> INSTANCES = List.of("lp7200", "Eagle5", "42");

  @TempDir Path folder;

  @Test
  void randomFiles_keepEveryDecision_andAreStricterOnlyWhereTheySay() {
    int allowed = 0;
    int stricter = 0;
    for (int seed = 0; seed < 80; seed++) {
      String text = file(new Random(seed));
      Ini ini = new Ini();
      ini.load(text);
      IniRealm shiro = new IniRealm(ini);
      PolicyDocument policy =
          PolicyDocument.builder()
              .root("Org")
              .admin("boss")
              .add(
                  "shiro.ini",
                  new ByteArrayInputStream(text.getBytes(UTF_8)),
                  PolicyDocument.Format.SHIRO_INI)
              .build();
      try (Nrbac nrbac = Nrbac.builder().seed(policy).open()) {
        assertThat(Fixtures.export(nrbac) + policy.notes()).doesNotContain("s3cret");
        for (String user : USERS) {
          PrincipalCollection who = new SimplePrincipalCollection(user, "ini");
          for (String role : ROLES) {
            assertThat(nrbac.session(user).hasRole("Org." + Escapes.escape(role)))
                .as("%s has %s in%n%s", user, role, text)
                .isEqualTo(shiro.hasRole(who, role));
          }
          for (List<String> parts : questions()) {
            Permission all = Permission.of("Org", parts.get(0), parts.get(1));
            String instance = parts.get(2);
            boolean ours = nrbac.isPermitted(user, instance.isEmpty() ? all : all.on(instance));
            boolean theirs = shiro.isPermitted(who, String.join(":", parts));
            if (theirs && !ours && (instance.equals("LP7200") || instance.equals("42:x"))) {
              assertThat(policy.notes().toString()).contains("covers its instances only");
              stricter++;
            } else {
              assertThat(ours).as("%s %s in%n%s", user, parts, text).isEqualTo(theirs);
              allowed += ours ? 1 : 0;
            }
          }
        }
      }
    }
    assertThat(allowed).isGreaterThan(5000);
    assertThat(stricter).isPositive();
  }

  private static List<List<String>> questions() {
    List<List<String>> all = new ArrayList<>();
    for (String resource : List.of("PRINTER", "a.b", "文章", "x y", "other")) {
      for (String operation : List.of("print", "Query", "a\\b", "other")) {
        Stream.of("", "lp7200", "LP7200", "Eagle5", "eagle5", "42", "42:x", "43")
            .forEach(instance -> all.add(List.of(resource, operation, instance)));
      }
    }
    return all;
  }

  private static String file(Random random) {
    Function<List<String>, String> any = names -> names.get(random.nextInt(names.size()));
    Supplier<String> equals = () -> any.apply(List.of(" = ", "=", ": ", "\t", " =\\\n  "));
    Supplier<String> comma = () -> any.apply(List.of(", ", ",", " , \\\n# between\n  "));
    StringBuilder text = new StringBuilder("[main]\nx.password = s3cret\n");
    for (String section : List.of("users", "roles", any.apply(List.of("users", "roles", "urls")))) {
      text.append("\n[" + section + "]\n; a comment\n");
      for (int i = 0; i < 5; i++) {
        StringJoiner items = new StringJoiner(comma.get());
        if (section.equals("users")) {
          items.add(
              any.apply(List.of("s3cret", "\"s3cret,s3cret\"", "s3cret=#", "\"a\"\"s3cret\"")));
          IntStream.range(0, random.nextInt(4)).forEach(n -> items.add(any.apply(ROLES)));
        } else {
          IntStream.range(0, 1 + random.nextInt(3))
              .forEach(n -> items.add(permission(random, any)));
        }
        text.append(any.apply(section.equals("users") ? USERS : ROLES.subList(0, 4)))
            .append(equals.get() + items + "\n");
      }
    }
    return text.toString();
  }

  private static String permission(Random random, Function<List<String>, String> any) {
    String text =
        Stream.of(RESOURCES, OPERATIONS, INSTANCES, List.of("*"))
            .limit(1 + random.nextInt(4))
            .map(
                names ->
                    switch (random.nextInt(12)) {
                      case 0 -> "*";
                      case 1 -> any.apply(names) + ",*";
                      case 2, 3, 4 -> any.apply(names) + "," + any.apply(names);
                      default -> any.apply(names);
                    })
            .collect(Collectors.joining(":", "", random.nextInt(9) == 0 ? ":" : ""));
    return text.contains(",") && random.nextInt(9) > 0 ? '"' + text + '"' : text;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          roles ! r = system:user:edit:42              ! more parts
          roles ! r = "printer:print, query"           ! has a space
          roles ! r = a::b                             ! is empty
          roles ! ADMIN = a:b                          ! would merge
          roles ! r = straße:a, STRASSE:a              ! would merge
          roles ! r = nrbac.Role:read                  ! RESERVED_RESOURCE
          roles ! r = a:b, \\                          ! backslash
          roles ! [users] # s3cret                     ! alone on its line
          users ! s3cret                               ! name = password
          users ! s3cret, admin                        ! name = password
          users ! bob = "s3cret, admin                 ! never closed
          users ! bob = $shiro2$t=1,p=4$s3cret, admin  ! more of the password
          users ! bob = s3cret, Admin                  ! would merge
          users ! Root = s3cret                        ! only by case
          """)
  void whatCannotBeCarriedOver_isRefusedAtItsLine_withoutThePassword(
      String section, String entry, String reason) throws IOException {
    String users = "[users]\nroot = s3cret, admin\n";
    String roles = "[roles]\nadmin = *\n";
    Run run = importing((section.equals("users") ? roles + users : users + roles) + entry);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err().lines())
        .anySatisfy(line -> assertThat(line).contains("shiro.ini:5: ", reason));
    assertThat(run.err()).doesNotContain("s3cret");
    assertThat(folder.resolve("s.db")).doesNotExist();
  }

  @Test
  void command_saysWhatItDidNotRead_andWhereItIsStricter() throws IOException {
    Run run =
        importing(
            "\uFEFF[users]|root = s3cret, admin|[urls]|/** = authc|[roles]|admin = *"
                .replace("|", "\r\n"));

    assertThat(run.out()).isEqualTo("revision 1\n");
    assertThat(run.err())
        .contains("shiro.ini:4: \"[urls]\" was not read", "shiro.ini:6: Stricter than Shiro");
    assertThat(new String(Files.readAllBytes(folder.resolve("s.db")), UTF_8))
        .contains("root")
        .doesNotContain("s3cret");
    assertThat(Run.in(folder, "", "check --store ~/s.db root Org:a:b").out()).isEqualTo("allow\n");
  }

  private Run importing(String text) throws IOException {
    Files.writeString(folder.resolve("shiro.ini"), text);
    return Run.in(
        folder, "", "import --store ~/s.db --root Org --admin boss --format shiro-ini ~/shiro.ini");
  }
}
