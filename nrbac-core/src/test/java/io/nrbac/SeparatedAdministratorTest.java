package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static io.nrbac.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The administrator of a separated namespace cannot leave a batch with a regular role there. */
class SeparatedAdministratorTest {
  private final TestClock clock = new TestClock();
  private final Nrbac nrbac =
      Nrbac.builder()
          .clock(clock)
          .seed(
              Fixtures.yaml(
                  """
                  format: 1
                  users: [ann, bob]
                  namespaces:
                    Bank:
                      admins: [ann]
                      admin-scope: separated
                      roles:
                        Payer: {grants: ["*:Modify"]}
                        Staff: {}
                  """))
          .open();

  @AfterEach
  void close() {
    nrbac.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "create-user x; appoint Bank x; assign ann Bank.Payer; dismiss Bank ann",
        "assign ann Bank.Payer; appoint Bank bob; dismiss Bank ann",
        "appoint Bank bob; assign ann Bank.Payer --from 2999-01-01; dismiss Bank ann",
        "appoint Bank bob; assign ann Bank.Staff; rename-role Bank.Staff S; dismiss Bank ann",
        "appoint Bank bob; disable-role Bank.Payer; assign ann Bank.Payer; dismiss Bank ann",
        "create-namespace C --admin ann --scope separated; create-role C.R; assign ann C.R;"
            + " dismiss C ann"
      })
  void batch_thatEndsWithItsActorInARegularRole_isRefused(String batch) {
    RefusedException refusal = refusal(nrbac, "ann", batch.split("; ", -1));
    assertThat(refusal.code()).isEqualTo(Refusal.CONSTRAINT);
    assertThat(refusal).hasMessageContaining("Step down first, and ask another administrator");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "appoint Bank bob; dismiss Bank ann; assign ann Bank.Payer",
        "create-user x; assign x Bank.Payer; appoint Bank bob; delete-user ann; rename-user x ann",
        "appoint Bank bob; rename-user ann y; create-user ann; assign ann Bank.Payer"
      })
  void batch_thatGivesUpItsAuthorityOrItsNameFirst_isRefused(String batch) {
    assertThat(refusal(nrbac, "ann", batch.split("; ", -1)).code())
        .isIn(Refusal.NOT_ADMINISTRATOR, Refusal.SELF_APPOINTMENT);
  }

  @Test
  void lapsedAssignment_cannotBeRevivedOnTheWayOut() {
    clock.set(Instant.parse("2027-01-01T00:00:00Z"));
    as(
        nrbac,
        "ann",
        "require Bank.Payer Bank.Staff",
        "assign bob Bank.Staff --until 2027-02-01",
        "assign bob Bank.Payer");
    clock.set(Instant.parse("2027-03-01T00:00:00Z"));
    as(nrbac, "ann", "appoint Bank bob");

    assertThat(refusal(nrbac, "bob", "unrequire Bank.Payer Bank.Staff", "dismiss Bank bob").code())
        .isEqualTo(Refusal.CONSTRAINT);
  }

  @Test
  void anotherAdministrator_mayDismissSomebodyAndAssignThem() {
    as(nrbac, "ann", "appoint Bank bob");
    as(nrbac, "bob", "assign ann Bank.Payer", "dismiss Bank ann");
    assertThat(may(nrbac, "ann", "Bank:Bill:Modify")).isTrue();
  }

  @Test
  void operator_mayDismissSomebodyAndAssignThem() {
    nrbac
        .asOperator()
        .administration()
        .apply(Fixtures.changes("appoint Bank bob", "dismiss Bank ann", "assign ann Bank.Payer"));
    assertThat(may(nrbac, "ann", "Bank:Bill:Modify")).isTrue();
  }

  @Test
  void administrator_mayStepDown_andTakeARoleInANamespaceThatIsNotSeparated() {
    as(
        nrbac,
        "ann",
        "create-namespace C --admin ann",
        "create-role C.R",
        "assign ann C.R",
        "dismiss C ann",
        "appoint Bank bob",
        "dismiss Bank ann");
    assertThat(nrbac.session("ann").activeRoles()).containsExactly("Bank.C.R");
  }
}
