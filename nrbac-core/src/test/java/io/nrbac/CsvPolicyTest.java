package io.nrbac;

import static io.nrbac.Fixtures.export;
import static io.nrbac.Fixtures.may;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.nrbac.text.InputException;
import io.nrbac.text.Problem;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvPolicyTest {
  private static final String GRANTS = "namespace,role,resource,operation\nHR,clerk,Café,Use\n";
  private static final String ASSIGNMENTS = "namespace,user,role\nHR,李雷,clerk\n";

  @Test
  void import_declaresWhatTheTablesName_underTheRoot() {
    try (Nrbac nrbac =
        open(
            UTF_8,
            ASSIGNMENTS,
            GRANTS,
            "namespace,senior,junior\nHR,head,clerk",
            "namespace,role,resource,operation,instance\nHR.Pay,a.b,*,\"Read,Modify\",7",
            """
            namespace,user,group,role,until
            HR.Pay,ann,,a.b,
            HR,,staff,head,2999-01-01
            HR,old,,head,2001-01-01
            """)) {
      assertThat(
              may(nrbac, "李雷", "Org.HR:Café:Use")
                  && may(nrbac, "ann", "HR.Pay:Slip:Modify:7")
                  && may(nrbac, "boss", "HR.Pay:nrbac.Role:Read"))
          .isTrue();
      assertThat(may(nrbac.session("x", Set.of("staff")), "HR:Café:Use")).isTrue();
      assertThat(
              may(nrbac, "ann", "HR.Pay:Slip:Modify:8")
                  || may(nrbac, "old", "HR:Café:Use")
                  || may(nrbac, "boss", "HR:Café:Use"))
          .isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\uFEFFnamespace,user,role\r\nHR,李雷,clerk", "namespace,user,role\rHR,李雷,clerk\r",
            "Role; USER ;namespace;note\nclerk;李雷;HR;\"a;\nb\"\n;;;\n",
        "sep=|\nnamespace|user|role\nHR|李雷|clerk\n",
            "Staff list, 2027\n\nnamespace\tuser\trole\n\nHR\t李雷\tclerk\t\n",
            "\"namespace\", \"user\", \"role\"\nHR , 李雷 , clerk\nnamespace,user,role\nHR,李雷,CLERK"
      })
  void import_asPeopleSaveIt_givesTheSamePolicy(String assignments) {
    try (Nrbac clean = open(UTF_8, GRANTS, ASSIGNMENTS)) {
      for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
        try (Nrbac saved = open(charset, GRANTS, assignments)) {
          assertThat(export(saved)).isEqualTo(export(clean));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          who,what~a,b                                        | 1 | namespace,user,role
          namespace,user,role,expires~HR,a,b,2020-01-01       | 1 | may limit what a row gives
          namespace,role,resource,operation,Instance ID~      | 1 | may limit what a row gives
          namespace,user,role,EndDate~ | 1 | may limit what a row gives
          namespace,user,role,ValidTo~ | 1 | may limit what a row gives
          namespace,user,role,IsActive~ | 1 | may limit what a row gives
          namespace,user,role,Status~ | 1 | may limit what a row gives
          namespace,user,role,to~ | 1 | may limit what a row gives
          namespace,user,role,role~                           | 1 | two columns
          namespace,user,role~~HR,a                           | 3 | no role
          namespace,user,role~HR,,r                           | 2 | names no user
          namespace,user,role,x~HR,a,r,"1~2"~HR,Lee, Ann,r,x  | 4 | more cells than the header
          namespace,user,role~HR,"a,r~HR,b,r                  | 2 | quotes
          namespace,user,role~HR,ann,r~HR,Ann,r               | 3 | only by case or space
          namespace,user,role~HR," ann",r                     | 2 | space
          namespace,user,role~HR,ann,SO                       | 2 | FIXED_ADMIN_ROLE
          namespace,role,resource,operation~HR,r,a,Read:7     | 2 | column named instance
          """)
  void import_wrongTable_saysWhereAndWhatToDo(String text, int line, String cure) {
    assertThatThrownBy(() -> open(UTF_8, text.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("0.csv:" + line + ": ")
        .hasMessageContaining(cure);
  }

  @Test
  void import_inACodePage_asksForTheEncoding_andWorksWithIt() {
    Charset gbk = Charset.forName("GBK");
    assertThatThrownBy(() -> open(gbk, ASSIGNMENTS))
        .hasMessageStartingWith("0.csv:2: ")
        .hasMessageContaining("--encoding");
    try (Nrbac nrbac = Nrbac.builder().seed(files(gbk, ASSIGNMENTS).encoding(gbk).build()).open()) {
      assertThat(nrbac.user("李雷")).isPresent();
    }
  }

  @Test
  void import_manyErrors_areReportedTogether_upToACap() {
    InputException error =
        catchThrowableOfType(
            InputException.class,
            () -> open(UTF_8, "namespace,user,role\n" + "HR,a,\n".repeat(100)));
    assertThat(error.problems()).hasSize(21).first().extracting(Problem::line).isEqualTo(2);
    assertThat(error).hasMessageContaining("there may be more");
  }

  private static Nrbac open(Charset charset, String... tables) {
    return Nrbac.builder().seed(files(charset, tables).build()).open();
  }

  private static PolicyDocument.Builder files(Charset charset, String... tables) {
    PolicyDocument.Builder builder = PolicyDocument.builder().root("Org").admin("boss");
    for (int i = 0; i < tables.length; i++) {
      builder.add(
          i + ".csv",
          new ByteArrayInputStream(tables[i].getBytes(charset)),
          PolicyDocument.Format.CSV);
    }
    return builder;
  }
}
