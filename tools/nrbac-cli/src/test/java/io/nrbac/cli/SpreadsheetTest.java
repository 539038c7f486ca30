package io.nrbac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpreadsheetTest {
  @TempDir Path folder;

  @BeforeEach
  void importPolicy() throws IOException {
    Files.writeString(
        folder.resolve("p.yaml"),
        """
        format: 1
        namespaces:
          Org: {admins: [boss]}
          Org.a\\.b:
            admins: [sam]
            roles:
              "=1+1":
                grants: ['*:Read', '\\*:*:\\*', '\\\\*:a\\,b:-5', 'x\\:y;z:Read']
                members: ["@ann", "'=x", {user: 'a,"b"', until: 2099-01-01}]
              Senior: {inherits: ["=1+1"], groups: [staff], members: [李雷]}
        """);
    assertThat(nrbac("import --store ~/a.db ~/p.yaml").status()).isZero();
  }

  @Test
  void exportedTables_holdNoFormula_andImportAsTheSamePolicy() throws IOException {
    for (String table : List.of("grants", "assignments", "inheritance")) {
      String csv = nrbac("export --store ~/a.db --csv " + table).out();
      assertThat(csv).startsWith("\uFEFFnamespace,").doesNotContainPattern("(?m)(^|,)\"?[=+@-]");
      Files.writeString(folder.resolve(table + ".csv"), csv);
    }
    nrbac(
        "import --store ~/b.db --root Org --admin sam ~/grants.csv ~/assignments.csv"
            + " ~/inheritance.csv");

    assertThat(nrbac("diff ~/a.db ~/b.db").lines())
        .isNotEmpty()
        .allMatch(line -> line.contains("Org:nrbac."));
    assertThat(nrbac("export --store ~/b.db --csv assignments").out())
        .contains("2099-01-01T00:00:00Z")
        .isEqualTo(Files.readString(folder.resolve("assignments.csv")));
  }

  @ParameterizedTest
  @CsvSource({
    "boss disable-user @ann,assignments",
    "sam disable-role a\\.b.Senior,inheritance",
    "sam disable-resource a\\.b:\\*,grants",
    "boss disable-namespace a\\.b,grants"
  })
  void exportOfWhatIsDisabled_cannotSwitchItOnAgain(String change, String table)
      throws IOException {
    assertThat(nrbac("admin --store ~/a.db --as " + change).status()).isZero();
    String csv = nrbac("export --store ~/a.db --csv " + table).out();
    Files.writeString(folder.resolve("t.csv"), csv);

    assertThat(csv).contains(",disabled\r\n");
    assertThat(nrbac("import --store ~/b.db --root Org --admin sam ~/t.csv").err())
        .contains("\"status\" would not be read");
  }

  @Test
  void accessReview_hasInheritedRightsAndGroups_ofTheAskersNamespacesOnly() {
    assertThat(nrbac("export --store ~/a.db --csv access --as sam").lines())
        .contains(
            "\"Org.a\\.b\",李雷,,*,Read,,,\"Org.a\\.b.=1+1\",NOW",
            "\"Org.a\\.b\",,staff,*,Read,,,\"Org.a\\.b.=1+1\",NOW")
        .noneMatch(line -> line.contains("boss"));
    assertThat(nrbac("export --store ~/a.db --csv access --as boss").out()).doesNotContain("李雷");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "李雷\t%\n\nbob\t%\t\n\t\n",
        "\"李雷\"\t\"%\"\r\n\"bob\"\t\"%\"",
        "李雷,%\nbob,%\n",
        "\uFEFFsep=;\r\n李雷;%\r\n;\r\nbob;%\r\n",
        "Review, 2027\n\nNote; Permission ;USER\n\"a;\nb\";%;李雷\n;;\n; % ; bob\n",
        "user\tpermission\n李雷\t%\nbob\t%"
      })
  void checkBatch_asPeopleSaveIt_givesTheSameAnswers(String text) {
    assertThat(Run.in(folder, text.replace("%", "a\\.b:x:Read"), "check --store ~/a.db --batch -"))
        .isEqualTo(new Run(0, "allow\ndeny\n", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"李雷\"\t%", " 李雷\t%", "李雷\t%\tOrg:a:b"})
  void checkBatch_withoutAHeader_takesTheUserVerbatim(String line) {
    assertThat(
            Run.in(folder, line.replace("%", "a\\.b:x:Read"), "check --store ~/a.db --batch -")
                .out())
        .isEqualTo("deny\n");
  }

  private Run nrbac(String command) {
    return Run.in(folder, "", command);
  }

  @Test
  void checkBatch_withAStrayQuote_keepsEachAnswerBesideItsQuestion() {
    String rows =
        "user,permission\n\"bob,%\n李雷,%\nbob\",%\n\"x,%\n李雷,%".replace("%", "a\\.b:x:Read");

    assertThat(Run.in(folder, rows, "check --store ~/a.db --batch -").lines())
        .containsExactly("deny", "allow", "deny", "deny", "allow");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          namespace,user,role,from|namespace,user,role,until|O,u,r,2020-01-01 ! 2 ! t.csv:2: This is a second header
          namespace,senior,junior|namespace,junior,senior|O,a,b ! 2 ! t.csv:2: This is a second header
          namespace,role,resource,operation,|O,r,Doc,Read,42    ! 2 ! t.csv:2: "42" is in a column without
          namespace,user,role,ended_at|O,u,r,2020-01-01         ! 2 ! may limit
          namespace,user,role,有效期至|O,u,r,2020-01-01             ! 2 ! may limit
          namespace,user,role,assignmentEndDate|O,u,r,          ! 2 ! may limit
          namespace,user,role|O,NULL,r                          ! 2 ! t.csv:2: The user is NULL
          ,namespace,user,role,until,granted_by|0,O,u,r,NULL,x  ! 0 ! not read: granted_by
          A,ann,r|namespace,user,role|O,u,r                     ! 0 ! t.csv:1: This line is above the header
          """)
  void cellThatWouldBeMisread_isPointedOut(String text, int status, String message)
      throws IOException {
    Files.writeString(folder.resolve("t.csv"), text.replace('|', '\n'));
    Run run = nrbac("import --store ~/b.db --root O --admin sam ~/t.csv");

    assertThat(run.err()).contains(message);
    assertThat(run.status()).isEqualTo(status);
  }

  @Test
  void encoding_doesNotGarbleAUtf8FileBesideTheOthers() {
    assertThat(nrbac("import --store ~/b.db --encoding windows-1252 ~/p.yaml").err())
        .contains("reads as UTF-8");
  }
}
