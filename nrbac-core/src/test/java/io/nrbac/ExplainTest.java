package io.nrbac;

import static io.nrbac.Fixtures.as;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.change.RefusedException;
import io.nrbac.review.Explanation;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainTest {
  private final TestClock clock = new TestClock();
  private final Nrbac nrbac = Fixtures.veryNews(Nrbac.builder().clock(clock));

  @AfterEach
  void close() {
    nrbac.close();
  }

  @Test
  void allow_givesTheChainFromAssignmentToGrant() {
    Session lena = nrbac.session("lena");
    lena.activateOnly(List.of("Society.WE"));
    Explanation why = lena.explain(Permission.parse("Society:Template:Read"));

    assertThat(why.roles())
        .containsExactly("VeryNews.Society.CL", "VeryNews.Society.WE", "VeryNews.Society.E");
    assertThat(why)
        .hasToString(
            "allow: \"lena\" holds \"VeryNews.Society.CL\", which inherits \"WE\", which inherits"
                + " \"E\", which is granted \"*:Read\". (revision 1)");
  }

  @Test
  void allow_throughAGroup_namesIt() {
    as(nrbac, "sam", "assign-group writers Society.AE");
    assertThat(
            nrbac
                .session("guest", Set.of("writers"))
                .explain(Permission.parse("Society:Article:Modify"))
                .message())
        .contains("in the group \"writers\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          erin  | Entertainment:Article:Delete | | GRANTED            | scope is full
          sam   | Society:nrbac.Role:Create    | | GRANTED            | administrative role
          Alice | Society:Article:Read         | | UNKNOWN_USER       | Did you mean "alice"?
          alice | Socity.Focus:Article:Read    | | UNKNOWN_NAMESPACE  | Did you mean "Society"?
          alice | Society:Artikle:Modify       | | UNKNOWN_RESOURCE   | Did you mean "Article"?
          sam   | Society:nrbac.Roles:Read     | | UNKNOWN_RESOURCE   | Did you mean "nrbac.Role"?
          alice | Society:Article:Modfy        | | UNKNOWN_OPERATION  | Did you mean "Modify"?
          bo    | Entertainment:Article:Modify | | NOT_ACTIVE         | "one-hat-at-a-time"
          john  | Society:Article:Modify       | | NOT_GRANTED        | "VeryNews.Society.AE", "VeryNews.Society.CL"
          john  | Military:Template:Read       | | NOT_GRANTED        | No enabled role
          alice | Society:Article:Modify | disable-user alice               | DISABLED_USER      | "alice" is disabled
          alice | Society:Article:Modify | disable-namespace Society        | DISABLED_NAMESPACE | "VeryNews.Society" is disabled
          alice | Society:Article:Read   | disable-resource Society:Article | DISABLED_RESOURCE  | "Article" is disabled
          lena  | Society:Article:Modify | disable-role Society.AE          | DISABLED_ROLE      | through "VeryNews.Society.AE"
          alice | Society:Article:Modify | assign alice Society.AE --until 2027-02-01     | EXPIRED   | expired at 2027-02-01
          alice | Society:Article:Modify | assign alice Society.AE --from 2028-01-01      | NOT_BEGUN | begins at 2028-01-01
          max   | Military:Article:Modify | assign max Military.Cleared --until 2027-02-01 | EXPIRED   | requires "Cleared", which has expired
          max   | Military:Article:Modify | assign max Military.Cleared --from 2028-01-01  | NOT_BEGUN | requires "Cleared", which has not begun
          """)
  void explain_givesTheRealCause(
      String user, String permission, String change, Explanation.Cause cause, String message) {
    if (change != null) {
      nrbac.asOperator().administration().apply(Fixtures.changes(change));
    }
    clock.set(Instant.parse("2027-06-01T00:00:00Z"));
    Explanation why = nrbac.session(user).explain(Permission.parse(permission));

    assertThat(why.cause()).isEqualTo(cause);
    assertThat(why.message()).contains(message);
  }

  @Test
  void reviewsExplain_tellsAnOutsiderNothingOfWhatExists() {
    Review john = nrbac.session("john").review();
    assertThat(
            Stream.of("Society:Article:Modify", "Socity:Article:Read", "Society:Artikle:Read")
                .map(text -> john.explain("john", Permission.parse(text)))
                .distinct())
        .hasSize(1);
    assertThatThrownBy(() -> john.explain("alice", Permission.parse("Society:Article:Read")))
        .isInstanceOf(RefusedException.class);

    as(
        nrbac,
        "rita",
        "create-namespace Sports --admin rita --own-users",
        "create-user kimberly --home Sports");
    Review sam = nrbac.session("sam").review();
    assertThat(sam.explain("kimberly", Permission.parse("Society:Article:Read")).cause())
        .isEqualTo(Explanation.Cause.UNKNOWN_USER);
    assertThat(sam.explain("kimberley", Permission.parse("Society:Article:Read")).message())
        .doesNotContain("Did you mean");
    assertThat(sam.explain("alice", Permission.parse("Society:Article:Read")).allowed()).isTrue();
  }

  @Test
  void grantOfOneInstance_explainsThatInstanceOnly() {
    try (Nrbac own = Fixtures.veryNews()) {
      Fixtures.as(own, "sam", "grant Society.AE Article:Enable:7");
      assertThat(
              Stream.of(":7", ":8", "")
                  .map(
                      instance ->
                          own.session("alice")
                              .explain(Permission.parse("Society:Article:Enable" + instance))
                              .allowed()))
          .containsExactly(true, false, false);
    }
  }
}
