package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static io.nrbac.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.text.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PermissionTest {
  @Test
  void parse_escapes_giveTheNamesAndLeaveTheInstanceVerbatim() {
    Permission permission = Permission.parse("example\\.com.HR:a\\:b\\,c:\\*:C:\\dir,*");

    assertThat(permission.namespace()).isEqualTo("example\\.com.HR");
    assertThat(permission.resource()).isEqualTo("a:b,c");
    assertThat(permission.operation()).isEqualTo("*");
    assertThat(permission.instance()).contains("C:\\dir,*");
    assertThat(Permission.parse(permission.toString())).isEqualTo(permission);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Society:Article            | Namespace:Resource:Operation
          :Article:Read              | namespace's name is empty
          Society..Focus:A:Read      | namespace's name is empty
          Society:*:Read             | cannot stand for every resource
          Society:Article:Read,Write | one operation
          A,B:Article:Read           | several namespaces
          Society:Article:Read:      | instance is empty
          Society:Article :Read      | ends with a space
          Society:Art\\icle:Read     | backslash
          Society:Art\u202Eicle:Read | <U+202E>
          """)
  void parse_malformed_saysWhatToWrite(String text, String message) {
    assertThatThrownBy(() -> Permission.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "Café,CAFE\u0301,true",
    "Straße,STRASSE,true",
    "ΟΔΟΣ,οδος,true",
    "TITLE,title,true",
    "title,t\u0131tle,false",
    "Cafe,Café,false"
  })
  void names_compareWithoutCaseOrComposition_inATurkishLocaleToo(
      String one, String other, boolean same) {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try (Nrbac nrbac = Fixtures.veryNews()) {
      as(nrbac, "sam", "create-resource Society:" + one, "grant Society.AE " + one + ":Modify");
      assertThat(may(nrbac, "alice", "SOCIETY:" + other + ":MODIFY")).isEqualTo(same);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void limits_holdAtTheirEdge_andAreNamedPastIt() {
    try (Nrbac nrbac = Fixtures.veryNews()) {
      as(
          nrbac,
          "sam",
          "create-role Society." + "😀".repeat(128),
          "grant Society.AE Article:Read:" + "i".repeat(512));
      as(nrbac, "rita", "create-user " + "u".repeat(255));
      String path = "VeryNews";
      for (int depth = 2; depth <= 32; depth++) {
        path += ".n";
        as(nrbac, "rita", "create-namespace " + path + " --admin rita");
      }

      Map<RefusedException, String> refusals =
          Map.of(
              refusal(nrbac, "sam", "create-role Society." + "r".repeat(129)), "128",
              refusal(nrbac, "sam", "grant Society.AE Article:Read:" + "i".repeat(513)), "512",
              refusal(nrbac, "sam", "assign-group " + "g".repeat(256) + " Society.AE"), "255",
              refusal(nrbac, "rita", "create-user " + "u".repeat(256)), "255",
              refusal(nrbac, "rita", "create-namespace " + "n.".repeat(31) + "n --admin rita"),
                  "32");
      refusals.forEach(
          (refusal, limit) -> {
            assertThat(refusal.code()).isEqualTo(Refusal.LIMIT);
            assertThat(refusal).hasMessageContaining(limit);
          });
    }
  }

  @Test
  void onePermission_askedOfTwoEngines_getsEachOnesAnswer() {
    Permission edit = Permission.parse("Society:Article:Modify");
    try (Nrbac first = Fixtures.veryNews();
        Nrbac second = Fixtures.veryNews()) {
      as(second, "sam", "disable-resource Society:Article");
      as(first, "sam", "disable-resource Society:Template");
      assertThat(
              List.of(
                  first.isPermitted("alice", edit),
                  second.isPermitted("alice", edit),
                  first.isPermitted("alice", edit)))
          .containsExactly(true, false, true);
    }
  }

  @Test
  void namespaceOf_andANarrowedPermission_followEveryChangeOfTheNamespace() {
    try (Nrbac nrbac = Fixtures.veryNews()) {
      Permission one = Permission.parse("Society:Article:Modify").on("6").on("7");
      for (String change :
          List.of(
              "disable-namespace Society",
              "enable-namespace Society",
              "rename-namespace Society S")) {
        assertThat(nrbac.namespaceOf(one)).isPresent();
        Fixtures.as(nrbac, "rita", change);

        assertThat(nrbac.namespaceOf(one)).isEqualTo(nrbac.namespace("Society"));
        assertThat(nrbac.isPermitted("alice", one)).isEqualTo(change.startsWith("enable"));
      }
    }
  }
}
