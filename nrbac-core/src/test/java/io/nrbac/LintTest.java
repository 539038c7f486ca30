package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.review.Finding;
import io.nrbac.review.Paging;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LintTest {
  private final Nrbac nrbac =
      Nrbac.builder()
          .seed(
              Fixtures.yaml(
                  """
                  format: 1
                  namespaces:
                    Org:
                      admins: [rita]
                      roles:
                        Staff: {members: [ann]}
                        Team: {inherits: [Staff]}
                        Lead: {inherits: [Team], members: [bob]}
                        Payer: {requires: [Staff], grants: ["Bill:Modify"], members: [ann, bob]}
                  """))
          .open();

  @AfterEach
  void close() {
    nrbac.close();
  }

  @Test
  void disabledPrerequisite_stillCounts_andIsReportedOnce() {
    assertThat(findings()).isEmpty();
    as(nrbac, "rita", "disable-role Org.Staff");

    assertThat(may(nrbac, "ann", "Org:Bill:Modify")).isTrue();
    assertThat(findings())
        .singleElement()
        .asString()
        .startsWith("\"Payer\" requires \"Staff\", which is disabled.");

    as(nrbac, "rita", "disable-role Org.Payer");
    assertThat(findings()).isEmpty();
  }

  @Test
  void prerequisiteHeldOnlyThroughADisabledRole_stillCounts_andIsReportedForItsHolder() {
    // Payer's own juniors supply no prerequisite, and so must not hide the finding.
    as(nrbac, "rita", "inherit Org.Payer Org.Staff");
    for (String role : List.of("Lead", "Team")) {
      as(nrbac, "rita", "disable-role Org." + role);

      assertThat(may(nrbac, "bob", "Org:Bill:Modify")).isTrue();
      assertThat(findings())
          .singleElement()
          .asString()
          .startsWith("The assignment of \"bob\" to \"Payer\" requires \"Staff\", which is held");

      as(nrbac, "rita", "enable-role Org." + role);
    }
    as(nrbac, "rita", "disable-role Org.Lead", "assign bob Org.Team");
    assertThat(findings()).isEmpty();
  }

  private List<String> findings() {
    return nrbac.session("rita").review().lint(Paging.ALL).items().stream()
        .filter(finding -> finding.kind().name().equals("DISABLED_PREREQUISITE"))
        .map(Finding::message)
        .toList();
  }
}
