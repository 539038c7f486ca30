package io.nrbac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import io.nrbac.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandTest {
  @TempDir Path folder;

  @BeforeEach
  void importVeryNews() throws IOException {
    Files.copy(Fixtures.VERYNEWS, folder.resolve("v.yaml"));
    assertThat(nrbac("import --store ~/v.db ~/v.yaml")).isEqualTo(new Run(0, "revision 1\n", ""));
  }

  @Test
  void h2File_isImportedChangedAndChecked() {
    String store = " --store jdbc:h2:file:~/h2 ";

    assertThat(nrbac("import" + store + "~/v.yaml").out()).isEqualTo("revision 1\n");
    assertThat(nrbac("admin" + store + "--as sam assign john Society.AE").status()).isZero();
    assertThat(nrbac("check" + store + "john Society:Article:Modify").out()).isEqualTo("allow\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
              check --store ~/v.db alice Society:Article:Modify                           | 0 | allow |
              check --store ~/v.yaml alice Military:Article:Modify                        | 1 | deny  |
              check --store ~/v.db @nobody Nowhere:A:B                                    | 1 | deny  |
              check --store ~/v.db bo Entertainment:Article:Modify --with Entertainment.AE | 0 | allow |
              check --store ~/v.db alice Society:Article:Read --with Society.CL           | 1 | deny  | not authorized
              check --store ~/v.db alice Society:Article                                  | 2 |       | Write Namespace:Resource:Operation
              check --store ~/v.db alice                                                  | 2 |       | USER PERMISSION
              check --store ~/typo.db alice Society:Article:Read                          | 2 |       | nrbac import
              check alice Society:Article:Read                                            | 2 |       | --store
              admin --store ~/v.db --as sam create-namespace Society.F --admin john --own-users | 0 | revision 2 |
              admin --store ~/v.db --as rita assign john Society.AE                       | 1 | NOT_ADMINISTRATOR | ask its administrator
              admin --store ~/v.db --as sam create-role Society.                          | 1 | INVALID_NAME | empty
              admin --store ~/v.db --as sam assign john Society.AE --untl 2030-01-01      | 2 |       | [--until TIME]
              admin --store ~/v.db assign john Society.AE                                 | 2 |       | --as USER
              admin --store ~/v.db --as-operator appoint VeryNews john                    | 0 | revision 2 |
              admin --store ~/v.yaml --as sam assign john Society.AE                      | 2 |       | read-only
              import --store ~/v.db ~/v.yaml                                              | 2 |       | --as USER
              import --store ~/v.db --as sam ~/v.yaml                                     | 1 | NOT_ADMINISTRATOR | v.yaml:8:
              import --store ~/new.db ~/missing.csv                                       | 2 |       | no such file
              import --store ~/new.db ~/v.db                                              | 2 |       | --format
              import --store ~/new.db --format yaml ~/v.db                                | 2 |       | not a text file
              import --store ~/new.db --encoding klingon ~/v.yaml                         | 2 |       | such as UTF-8
              import --store ~/no/new.db ~/v.yaml                                         | 2 |       | Create it first. Nothing was changed.
              who-can --store ~/v.db Socity:Article:Read                                  | 1 | NOT_FOUND | Did you mean "Society"?
              who-can --store ~/v.db --as rita Society:Article:Read                       | 1 | NOT_ADMINISTRATOR | does not administer
              what-can --store ~/v.db alise                                               | 1 | NOT_FOUND | Did you mean "alice"?
              lint --store ~/v.db                                                         | 0 |       |
              diff ~/v.yaml ~/v.db                                                        | 0 |       | Nobody gains or loses
              check --store jdbc:nosuch://h/db?password=s3cret a A:B:C                   | 2 |       | No driver
          lint --store ~/v.db jdbc:postgresql://u:s3cret@h/db?password=s3cret         | 2 |       | password=***
          check --store ~/v.db -h Society:Article:Read                                | 2 |       | Put -- before
          check --store ~/v.db -- -h Society:Article:Read                             | 1 | deny  |
          lint --store ~/v.db --as saam                                               | 2 |       | no user "saam"
          who-can --store ~/v.db Society:Article:Modfy                                | 0 |       | Did you mean "Modify"?
          admin --store ~/v.db --as rita --dry-run delete-user alice                  | 0 |       | Only the namespaces
          chek                                                                        | 2 |       | Did you mean
          """)
  void command_givesItsStatusResultAndMessage_andCreatesNoFile(
      String command, int status, String out, String err) {
    Run run = nrbac(command);

    assertThat(run.status()).as(run.err()).isEqualTo(status);
    assertThat(run.out().strip()).isEqualTo(Objects.toString(out, ""));
    assertThat(run.err()).contains(Objects.toString(err, "")).doesNotContain("\tat ", "s3cret");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("v.yaml", "v.db");
  }

  @Test
  void import_thatFailsLate_orIsADryRun_leavesNoStore() throws IOException {
    Files.writeString(
        folder.resolve("bad.csv"), "namespace,user,role\nSociety,john,AE\nSociety,john,CL\n");

    Run run = nrbac("import --store ~/new.db ~/v.yaml ~/bad.csv");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("bad.csv:3: ", "max-members");
    assertThat(nrbac("import --store ~/new.db --dry-run ~/v.yaml").lines())
        .contains("+\talice\tVeryNews.Society:Article:Modify");
    assertThat(folder.resolve("new.db")).doesNotExist();
  }

  @Test
  void export_importedAgain_isTheSame() {
    nrbac("admin --store ~/v.db --as sam create-namespace Society.焦点 --admin john");
    String exported = nrbac("export --store ~/v.db").out();

    assertThat(feed(exported, "import --store ~/copy.db --format yaml -").status()).isZero();
    assertThat(nrbac("export --store ~/copy.db").out())
        .isEqualTo(exported)
        .contains("VeryNews.Society.焦点:");
  }

  @Test
  void checkBatch_answersEveryLineInOrder_andDeniesOneThatItCannotRead() {
    Run run =
        feed(
            String.join(
                "\r\n",
                "\uFEFFalice\tSociety:Article:Read",
                "alice Society:Article:Read",
                "",
                "john\tSociety:Article:Read",
                "lena\tSociety:Article:Delete:a\\b"),
            "check --store ~/v.db --batch -");

    assertThat(run.lines()).containsExactly("allow", "deny", "deny", "allow");
    assertThat(run.err()).startsWith("standard input:2: ").hasLineCount(1);
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void adminBatch_isAtomic_andItsDryRunIsTheDiff() {
    String batch = "# hand over\nassign alice Society.CL\nunassign lena Society.CL\n";
    Run refused =
        feed(batch + "assign john Society.CL\n", "admin --store ~/v.db --as sam --batch -");
    assertThat(refused.out()).isEqualTo("CONSTRAINT\n");
    assertThat(refused.err()).startsWith("standard input:4: ");

    Run dry = feed(batch, "admin --store ~/v.db --as sam --batch - --dry-run");
    assertThat(feed(batch, "admin --store ~/v.db --as sam --batch -").out())
        .isEqualTo("revision 2\n");
    assertThat(dry.lines())
        .contains("+\talice\tVeryNews.Society:Article:Delete", "-\tlena\tVeryNews.Society:*:Read");
    assertThat(nrbac("diff ~/v.yaml ~/v.db")).isEqualTo(new Run(1, dry.out(), ""));
  }

  @Test
  void reviews_printALineAnItem() {
    nrbac("admin --store ~/v.db --as sam assign-group writers Society.AE");
    nrbac("admin --store ~/v.db --as sam create-role Society.Idle");

    assertThat(nrbac("who-can --store ~/v.db Society:Article:Modify").lines())
        .containsExactly(
            "alice\tVeryNews.Society.AE",
            "lena\tVeryNews.Society.CL",
            "group writers\tVeryNews.Society.AE");
    assertThat(nrbac("what-can --store ~/v.db alice").lines())
        .hasSize(3)
        .contains("VeryNews.Society:*:Read\tVeryNews.Society.E");
    assertThat(nrbac("explain --store ~/v.db john Society:Article:Modify --groups writers").out())
        .startsWith("allow: \"john\" is in the group");
    assertThat(nrbac("explain --store ~/v.db john Society:Article:Modify").status()).isEqualTo(1);
    assertThat(nrbac("lint --store ~/v.db"))
        .satisfies(run -> assertThat(run.out()).contains("UNUSED_ROLE"))
        .extracting(Run::status)
        .isEqualTo(1);

    Run first = nrbac("audit --store ~/v.db Society --as sam --limit 1");
    assertThat(first.out())
        .startsWith("3\t")
        .endsWith("\tsam\tVeryNews.Society\tcreate-role Society.Idle\n");
    assertThat(
            nrbac(
                    "audit --store ~/v.db Society "
                        + first.err().substring(first.err().indexOf("--after")))
                .lines())
        .hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          check --store ~/v.db alice Society:Article:Read        | allowed    | true
          admin --store ~/v.db --as john create-user x           | refused    | NOT_ADMINISTRATOR
          explain --store ~/v.db bo Entertainment:Article:Read   | cause      | NOT_ACTIVE
          who-can --store ~/v.db Society:Article:Delete          | user       | lena
          what-can --store ~/v.db cora                           | permission | VeryNews.Military:Article:Approve
          audit --store ~/v.db                                   | change     | import v.yaml
          admin --store ~/v.db --as sam --dry-run disable-role Society.E | after | NONE
          """)
  void json_isForScripts(String command, String field, String value) {
    JsonElement json = JsonParser.parseString(nrbac(command + " --json").out());
    assertThat(
            (json.isJsonArray() ? json.getAsJsonArray().get(0) : json)
                .getAsJsonObject()
                .get(field)
                .getAsString())
        .isEqualTo(value);
  }

  @Test
  void test_passesTheShippedScenarios_andReportsEachFailingStep() throws IOException {
    Stream<String> shipped =
        Stream.of("paper", "lifecycle", "constraints")
            .map(name -> Fixtures.SCENARIOS.resolve(name + ".scenario").toString());
    assertThat(Run.of("", Stream.concat(Stream.of("test"), shipped).toArray(String[]::new)))
        .isEqualTo(new Run(0, "122 passed, 0 failed\n", ""));

    Files.write(
        folder.resolve("t.scenario"),
        List.of(
            "policy v.yaml",
            "allow john Society:Article:Read",
            "deny john Society:Article:Read",
            "as rita create-role Society.X"));
    Run run = nrbac("test ~/t.scenario");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .containsSubsequence(
            "t.scenario:2: allow john",
            "holds none of the roles",
            "t.scenario:4: ",
            "NOT_ADMINISTRATOR",
            "1 passed, 2 failed");
  }

  @Test
  void misspeltLimit_isNamed_andIsNoBug() {
    System.setProperty("nrbac.limits.rols", "1");
    try {
      Run run = nrbac("check --store ~/v.db alice Society:Article:Read");

      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err())
          .startsWith("There is no limit")
          .contains("Did you mean")
          .hasLineCount(1);
    } finally {
      System.clearProperty("nrbac.limits.rols");
    }
  }

  private Run nrbac(String command) {
    return feed("", command);
  }

  private Run feed(String input, String command) {
    return Run.in(folder, input, command);
  }
}
