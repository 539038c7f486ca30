package io.nrbac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.PolicyDocument;
import io.nrbac.text.Escapes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.casbin.jcasbin.main.Enforcer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Imports are held against the real jCasbin. */
class CasbinImportTest {
  static final String RBAC =
      """
      [request_definition]
      r = sub, obj, act
      [policy_definition]
      p = sub, obj, act
      [role_definition]
      g = _, _
      [policy_effect]
      e = some(where (p.eft == allow))
      [matchers]
      m = g(r.sub, p.sub) && r.obj == p.obj && r.act == p.act
      """;
  private static final String DOMAINS =
      RBAC.replace("sub, obj", "sub, dom, obj")
          .replace("_, _", "_, _, _")
          .replace("p.sub)", "p.sub, r.dom) && r.dom == p.dom");
  private static final List<String> USERS =
      List.of("alice", "bob@example.com", "cn=li,o=x", "李雷", "007", "a \"b\"");
  private static final List<String> ROLES =
      List.of("role:admin", "editor", "a.b", "x,y", "back\\slash", "viewer");
  private static final List<String> OBJECTS =
      List.of("/api/users", "data1", "a:b", "one, two", "report.pdf", "*", "/files/*");
  private static final List<String> ACTIONS = List.of("read", "GET", "a,b", "x:y", "*");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void randomPolicies_keepEveryUsersDecisions(boolean withDomains) throws IOException {
    List<String> domains = withDomains ? List.of("example.com", "t1", "a:b") : List.of("Org");
    Path model = Files.writeString(folder.resolve("m.conf"), withDomains ? DOMAINS : RBAC);
    int allowed = 0;
    for (int seed = 0; seed < 40; seed++) {
      Path file = Files.write(folder.resolve("p.csv"), policy(new Random(seed), domains));
      Enforcer casbin = new Enforcer(model.toString(), file.toString(), false);
      PolicyDocument policy =
          PolicyDocument.builder()
              .root("Org")
              .admin("boss")
              .casbinModel(model)
              .add(file, PolicyDocument.Format.CASBIN)
              .build();
      try (Nrbac nrbac = Nrbac.builder().seed(policy).open()) {
        for (String domain : domains) {
          for (String object : OBJECTS) {
            for (String action : ACTIONS) {
              Permission permission = Permission.of(Escapes.escape(domain), object, action);
              for (String user : Stream.concat(USERS.stream(), Stream.of("boss")).toList()) {
                boolean expected =
                    withDomains
                        ? casbin.enforce(user, domain, object, action)
                        : casbin.enforce(user, object, action);
                assertThat(nrbac.isPermitted(user, permission))
                    .as("seed %d: %s %s", seed, user, permission)
                    .isEqualTo(expected);
                allowed += expected ? 1 : 0;
              }
            }
          }
        }
      }
    }
    assertThat(allowed).isGreaterThan(300);
  }

  private static List<String> policy(Random random, List<String> domains) {
    Function<List<String>, String> any =
        names -> {
          String name = names.get(random.nextInt(names.size()));
          return name.matches(".*[,\"].*") || random.nextInt(5) == 0
              ? '"' + name.replace("\"", "\"\"") + '"'
              : name;
        };
    List<String> lines = new ArrayList<>(List.of("# a comment, with \"a quote", ""));
    for (int i = 0; i < 30; i++) {
      String domain = domains.size() > 1 ? ", " + any.apply(domains) : "";
      int split = 1 + random.nextInt(ROLES.size() - 1);
      lines.add(
          switch (random.nextInt(4)) {
            case 0 -> "g, " + any.apply(USERS) + "," + any.apply(ROLES) + domain;
            case 1 ->
                "g, "
                    + any.apply(ROLES.subList(0, split))
                    + " , "
                    + any.apply(ROLES.subList(split, ROLES.size()))
                    + domain;
            default ->
                "p, "
                    + any.apply(random.nextInt(4) == 0 ? USERS : ROLES)
                    + domain
                    + ", "
                    + any.apply(OBJECTS)
                    + ", "
                    + any.apply(ACTIONS);
          });
    }
    Collections.shuffle(lines, random);
    return lines;
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 11})
  void chain_isImportedExactlyIfCasbinFollowsIt(int links) throws IOException {
    StringBuilder text = new StringBuilder("p, r" + links + ", data, read\n");
    IntStream.range(0, links).forEach(i -> text.append("g, r" + i + ", r" + (i + 1) + "\n"));
    Run run = importing(text.toString());
    Path model = Files.writeString(folder.resolve("m.conf"), RBAC);
    boolean followed =
        new Enforcer(model.toString(), folder.resolve("p.csv").toString(), false)
            .enforce("r0", "data", "read");

    assertThat(followed).isEqualTo(links == 10);
    assertThat(check("r0", "Org:data:read")).isEqualTo(followed);
    assertThat(run.err().contains("p.csv:12: Casbin follows 10 links")).isEqualTo(!followed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          p, admin, data, read, deny   ! deny rule
          p, admin, data, read, allow  ! has an effect
          p, admin, /api/*, read       ! looks like a pattern
          p, admin, /users/:id, read   ! looks like a pattern
          p, admin, data, (GET)|(POST) ! looks like a pattern
          p, admin, *, read            ! --wildcards
          p, *, data, read             ! looks like a pattern
          p, 1, admin, data, read      ! other models
          p, admin, data               ! has 2 fields
          g2, data, things             ! other models
          p, Admin, data, read         ! would merge
          p, admin, DATA, read         ! would merge
          p, admin, data, Read         ! would merge
          g, Alice, admin              ! only by case
          p, admin, "data, read        ! quotes
          p, admin, nrbac.Role, read   ! RESERVED_RESOURCE
          g, bob, so                   ! FIXED_ADMIN_ROLE
          g, admin, alice              ! CYCLE
          """)
  void whatCannotBeCarriedOver_isRefusedAtItsLine(String rule, String reason) throws IOException {
    Run run = importing("p, admin, data, read\ng, alice, admin\n" + rule);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err().lines())
        .anySatisfy(line -> assertThat(line).contains("p.csv:3: ", reason));
    assertThat(folder.resolve("s.db")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          r.obj == p.obj ! keyMatch(r.obj, p.obj)            ! 10
          r.act == p.act ! r.act == p.act || r.sub == "root" ! 10
          && r.act == p.act ! && r.obj == p.obj              ! 10
          some(           ! priority(                        ! 8
          p = sub, obj, act ! p = sub, obj, act, eft         ! 4
          g(r.sub, p.sub) && r.obj == p.obj ! g(r.obj, p.obj) && r.sub == p.sub ! 10
          g = _, _        ! g2 = _, _                        ! 6
          """)
  void otherModel_isRefusedAtItsLine(String piece, String other, int line) throws IOException {
    Path model = Files.writeString(folder.resolve("m.conf"), RBAC.replace(piece, other));

    assertThat(importing("p, a, b, c", "--model", model.toString()).err())
        .contains("m.conf:" + line + ": ", "is not that of RBAC");
  }

  @Test
  void star_isAWildcardWhenAskedFor() throws IOException {
    assertThat(importing("p, alice, *, read", "--wildcards").status()).isZero();
    assertThat(check("alice", "Org:anything:read")).isTrue();
    assertThat(check("alice", "Org:anything:write") || check("alice", "Org:nrbac.Role:read"))
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\uFEFFp, admin, a.com, data, read\r\ng, alice, admin, a.com",
        "sep=;\nptype;v0;v1;v2;v3;v4\np;admin;a.com;data;read;\n;;;;;\ng;alice;admin;a.com;;\n",
        "g\talice\tadmin\ta.com\n\"p\"\t\"admin\"\t\"a.com\"\t\"data\"\t\"read\"\n"
      })
  void domains_areToldWithoutAModel_howeverTheFileWasSaved(String text) throws IOException {
    assertThat(importing(text).err()).contains("became a role and no user", "admin");
    assertThat(check("alice", "Org.a\\.com:data:read")).isTrue();
    assertThat(check("alice", "Org:data:read") || check("admin", "a\\.com:data:read")).isFalse();
  }

  @Test
  void doubtsAboutDomainsAndStars_areToldAtTheirPlace() throws IOException {
    Path model = Files.writeString(folder.resolve("m.conf"), RBAC);

    assertThat(importing("p, a, *, c", "--wildcards --model " + model).err())
        .contains("plain name");
    assertThat(importing("g, al, admin, org").err()).contains("p.csv:1: ", "the root's name");
    assertThat(importing("g, al, admin, d1\ng, bob, al, d2").err())
        .contains("p.csv:1: \"al\" is a role elsewhere");
  }

  @Test
  void roleThatTheStoreHas_isRefused_asItWouldBringItsRights() throws IOException {
    importing("p, admin, secret, read\ng, alice, admin\ng, bob, guest");
    Run second = importing("p, admin, data, read\ng, bob, admin", "--as", "boss");

    assertThat(second.out()).isEqualTo("ALREADY_EXISTS\n");
    assertThat(check("bob", "Org:secret:read")).isFalse();
  }

  private Run importing(String policy, String... options) throws IOException {
    Files.writeString(folder.resolve("p.csv"), policy);
    return Run.in(
        folder,
        "",
        "import --store ~/s.db --root Org --admin boss --format casbin ~/p.csv "
            + String.join(" ", options));
  }

  private boolean check(String user, String permission) {
    return Run.in(folder, "", "check --store ~/s.db " + user + " " + permission).status() == 0;
  }
}
