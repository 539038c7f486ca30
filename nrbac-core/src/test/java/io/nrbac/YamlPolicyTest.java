package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.export;
import static io.nrbac.Fixtures.may;
import static io.nrbac.Fixtures.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.nrbac.change.RefusedException;
import io.nrbac.review.Paging;
import io.nrbac.store.StoreException;
import io.nrbac.text.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YamlPolicyTest {
  /** Each case replaces a piece of verynews.yaml; ~ is a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          format: 1              | format: 3                      | 3  | Upgrade N-RBAC
          format: 1              | formt: 1                       | 3  | Begin it with format: 1
          members: [dana]        | member: [dana]                 | 22 | Did you mean "members"?
          members: [dana]        | members: [dana]~        members: [] | 23 | repeats "members" on line 22
          members: [dana]        | members: dana                  | 22 | as a list
          members: [dana]        | members: [dena]                | 22 | Did you mean "dana"?
          members: [dana]        | members: [dana                 | 22 | Close the bracket
          members: [dana]        | members: [!dana x]             | 22 | Put it in quotes
          members: [dana]        | members: [{user: dana, untl: 2027-01-01}] | 22 | Did you mean "until"?
          members: [dana]        | members: [{user: dana, until: 03/04/2027}] | 22 | ambiguous
          members: [dana]        | members: [{user: dana, until: }] | 22 | not a date
          members: [dana]        | members: [dana, {user: dana, until: 2027-01-01}] | 22 | other dates
          members: [dana]        | enabled: no                    | 22 | neither true nor false
          DIR:                   | ep:                            | 17 | repeats "EP" on line 12
          DIR:                   | SO:                            | 17 | FIXED_ADMIN_ROLE
          "*:*"                  | *:Read                         | 21 | Put it in quotes
          "*:*"                  | Article                        | 21 | Write Resource:Operation
          "*:*"                  | Article: Read                  | 21 | Remove any space after a colon
          "*:*"                  | Artcle:Read                    | 21 | Did you mean "Article"?
          "*:*"                  | Article:Reed                   | 21 | Did you mean "Read"?
          "*:*"                  | nrbac.User:Create              | 21 | RESERVED_RESOURCE
          inherits: [EP]         | inherits: [DIR]                | 19 | CYCLE
          admin-scope: full      | admin-scope: all               | 55 | minimal, full, separated
          max-members: 1         | max-members: one               | 50 | whole number
          members: [lena]        | members: [lena, john]          | 51 | max-members 1
          members: [cora]        | members: [cora, max]           | 92 | four-eyes
          admins: [rita]         | admins: []                     | 8  | LAST_ROOT_ADMIN
          admins: [sam]          | enabled: true                  | 24 | Give --admin
          VeryNews.Society:      | Society:                       | 24 | Write "VeryNews.Society"
          """)
  void import_wrongFile_givesOneMessageWithLineAndCure_andImportsNothing(
      String piece, String replacement, int line, String cure) throws IOException {
    String text =
        Files.readString(Fixtures.VERYNEWS).replace(piece, replacement.replace('~', '\n'));
    try (Nrbac nrbac = Nrbac.builder().allowEmpty().open()) {
      InputException error =
          catchThrowableOfType(
              InputException.class,
              () -> nrbac.asOperator().administration().importPolicy(yaml(text)));

      assertThat(error.problems()).hasSize(1);
      assertThat(error).hasMessageStartingWith("p.yaml:" + line + ": ").hasMessageContaining(cure);
      assertThat(nrbac.status().revision()).isZero();
    }
  }

  @Test
  void import_valuesThatLookLikeOtherThings_stayNames() {
    try (Nrbac nrbac =
        Nrbac.builder()
            .seed(
                yaml(
                    """
                    format: 1
                    namespaces:
                      Org: {admins: [null]}
                      Org.2024:
                        admins: [1e3]
                        roles:
                          no: &same {grants: ["0x1F:true"], members: [007]}
                          on: *same
                    """))
            .open()) {
      assertThat(may(nrbac, "007", "2024:0x1F:true") && may(nrbac, "null", "Org:nrbac.User:Create"))
          .isTrue();
      assertThat(may(nrbac, "7", "2024:0x1F:true")).isFalse();
      assertThat(nrbac.session("007").activeRoles()).containsExactly("Org.2024.no", "Org.2024.on");
    }
  }

  @Test
  void export_ofEveryFeatureAndOddNames_isTheSameAfterARoundTrip_andKeepsNamespaceIds() {
    try (Nrbac nrbac = Fixtures.veryNews()) {
      String odd = "\"a\\.b\\: \\,\\*\\\\ #'\"\"{😀\"";
      as(
          nrbac,
          "rita",
          "create-user \" 007: \"",
          "disable-user eve",
          "create-operation no",
          "rename-namespace Society 社会",
          "dismiss Entertainment erin",
          "disable-namespace Entertainment",
          "create-namespace " + odd + " --admin rita --own-users --scope full",
          "create-user kim --home " + odd,
          "appoint " + odd + " kim",
          "create-role " + odd + "." + odd,
          "create-resource " + odd + ":" + odd,
          "grant " + odd + "." + odd + " " + odd + ":no,Read:" + odd,
          "assign kim " + odd + "." + odd + " --until 2030-01-01",
          "assign-group "
              + odd
              + " "
              + odd
              + "."
              + odd
              + " --from 2020-01-01T01:02:03.456789+08:00",
          "disable-role " + odd + "." + odd,
          "disable-resource " + odd + ":" + odd,
          "describe-role VeryNews.EP " + "😀".repeat(900));
      String path = "VeryNews";
      for (int i = 0; i < 10; i++) {
        path += "." + "n".repeat(120);
        as(nrbac, "rita", "create-namespace " + path + " --admin rita");
      }
      try (Nrbac copy = Nrbac.builder().seed(yaml(export(nrbac))).open()) {
        assertThat(export(copy)).isEqualTo(export(nrbac));
        assertThat(copy.asOperator().review().namespaces(Paging.ALL))
            .isEqualTo(nrbac.asOperator().review().namespaces(Paging.ALL));
        assertThat(copy.asOperator().diff(nrbac, Paging.ALL).items()).isEmpty();
      }
    }
  }

  @Test
  void import_byAnAdministrator_hasOnlyTheirAuthority_andIsAllOrNothing() {
    String own =
        """
        format: 1
        namespaces:
          Society:
            roles: {Intern: {grants: [Poll:Read], members: [john]}}
          Society.Focus:
            admins: [eve, sam]
            roles: {AE: {}}
        """;
    try (Nrbac nrbac = Fixtures.veryNews()) {
      Administration sam = nrbac.session("sam").administration();
      assertThatThrownBy(
              () -> sam.importPolicy(yaml(own + "  Military:\n    roles: {AE: {members: [john]}}")))
          .isInstanceOf(RefusedException.class)
          .hasMessageStartingWith("p.yaml:8: \"sam\" does not administer");
      assertThatThrownBy(() -> sam.importPolicy(yaml(own.replace("john", "newcomer"))))
          .hasMessageContaining("no user \"newcomer\"");
      assertThatThrownBy(() -> nrbac.asOperator().administration().importPolicy(yaml(own)))
          .hasMessageContaining("--as");
      assertThat(sam.dryRun(yaml(own), Paging.ALL).items())
          .anyMatch(gain -> gain.holder().id().equals("john"));
      assertThat(nrbac.status().revision()).isEqualTo(1);

      assertThat(List.of(sam.importPolicy(yaml(own)), sam.importPolicy(yaml(own))))
          .containsOnly(2L);
      assertThat(
              may(nrbac, "john", "Society:Poll:Read")
                  && may(nrbac, "eve", "Society.Focus:nrbac.Role:Read"))
          .isTrue();

      StringBuilder exported = new StringBuilder();
      nrbac.session("sam").review().export(exported);
      assertThat(sam.importPolicy(yaml(exported.toString()))).isEqualTo(2);
    }
  }

  @Test
  void open_yamlFile_isReadOnly() {
    try (Nrbac nrbac = Nrbac.open(Fixtures.VERYNEWS.toString())) {
      assertThat(may(nrbac, "alice", "Society:Article:Modify")).isTrue();
      assertThatThrownBy(() -> as(nrbac, "sam", "assign john Society.AE"))
          .isInstanceOf(StoreException.class)
          .hasMessageContaining("read-only");
    }
  }
}
