package io.nrbac.shiro;

import static io.nrbac.Fixtures.as;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.shiro.SecurityUtils;
import org.apache.shiro.authc.UsernamePasswordToken;
import org.apache.shiro.authz.UnauthorizedException;
import org.apache.shiro.authz.permission.AllPermission;
import org.apache.shiro.authz.permission.WildcardPermission;
import org.apache.shiro.mgt.DefaultSecurityManager;
import org.apache.shiro.realm.SimpleAccountRealm;
import org.apache.shiro.session.mgt.DefaultSessionManager;
import org.apache.shiro.session.mgt.eis.MemorySessionDAO;
import org.apache.shiro.subject.PrincipalCollection;
import org.apache.shiro.subject.SimplePrincipalCollection;
import org.apache.shiro.subject.Subject;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The build runs this once on each Shiro. */
@SuppressWarnings("deprecation")
class NrbacRealmTest {
  private final Nrbac nrbac = Fixtures.veryNews();
  private final BasicNrbacRealm realm = Realms.on(nrbac);

  public record Employee(String login, List<String> teams) implements Serializable {}

  @BeforeEach
  void addPrinters() {
    as(
        nrbac,
        "rita",
        "create-operation print",
        "create-operation edit",
        "create-namespace system --admin rita",
        "create-role system.admin",
        "create-resource system:user",
        "create-resource system:printer",
        "grant system.admin user:edit",
        "grant system.admin printer:print:lp7200",
        "grant system.admin printer:print:B",
        "assign john system.admin",
        "assign-group ops system.admin");
  }

  @AfterEach
  void close() {
    nrbac.close();
  }

  @Test
  void shiro_isTheVersionThatThisRunIsFor() {
    assertThat(Subject.class.getProtectionDomain().getCodeSource().getLocation().toString())
        .contains("shiro-core-" + System.getProperty("expected.version", "2.2"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
                 | john  | system:user:edit                | true
                 | john  | system:user:edit:42             | true
                 | john  | system:user:edit,print          | false
                 | john  | printer:print:lp7200            | false
                 | alice | Society:Article:Create, Modify  | true
                 | alice | Society:Article,Template:Read   | true
                 | alice | Society,Military:Article:Read   | false
                 | alice | Society:Article:*               | false
                 | lena  | Society:Template:*              | true
                 | lena  | Society:Template                | true
                 | lena  | Society:*:Read                  | true
                 | lena  | Society                         | false
                 | lena  | *                               | false
                 | lena  | Society::Read                   | false
          system | john  | printer:print:lp7200            | true
          system | john  | printer:print:epson             | false
          system | john  | printer:print:lp7200,epson      | false
          system | john  | printer:print:*                 | false
          system | john  | printer:print                   | false
          system | john  | user:edit:*                     | true
          system | john  | user                            | false
          system | john  | system:user:edit                | false
          current| john  | user:edit                       | false
          """)
  void isPermitted_readsStringsAndWildcardPermissionsAlike(
      String namespace, String user, String permission, boolean expected) {
    if (namespace != null) {
      realm.setNamespace(namespace);
    }
    assertThat(realm.isPermitted(principals(user), permission)).isEqualTo(expected);
    if (!permission.contains("::")) {
      assertThat(realm.isPermitted(principals(user), new WildcardPermission(permission)))
          .isEqualTo(expected);
    }
  }

  @Test
  void everyWayOfAsking_agrees_andWhatIsNotOursIsFalse() {
    PrincipalCollection alice = principals("alice");

    assertThat(realm.isPermitted(alice, "Society:Article:Read", "Military:Article:Read"))
        .containsExactly(true, false);
    assertThat(
            realm.isPermittedAll(alice, "Society:Article:Read", "Military:Article:Read")
                || realm.isPermitted(alice, new AllPermission())
                || realm.isPermitted(null, "Society:Article:Read"))
        .isFalse();
    assertThat(realm.hasRoles(alice, List.of("Society.E", "AE", "Society.CL")))
        .containsExactly(true, false, false);
    assertThatThrownBy(() -> realm.checkRoles(alice, "Society.AE", "Society.CL"))
        .isInstanceOf(UnauthorizedException.class)
        .hasMessageContaining("Society.CL");
    realm.setNamespace("Society");
    assertThat(realm.hasRoles(alice, List.of("E", "Society.E"))).containsExactly(true, false);
  }

  @Test
  void principalObject_needsAMapping_whichMayGiveGroups() {
    PrincipalCollection employee =
        new SimplePrincipalCollection(new Employee("wendy", List.of("ops")), "ldap");
    assertThat(realm.hasRole(employee, "Society.WE")).isFalse();

    realm.setUserIdProperty("login");
    assertThat(realm.hasRoles(employee, List.of("Society.WE", "system.admin")))
        .containsExactly(true, false);
    realm.setGroupsProperty("teams");
    assertThat(realm.hasRole(employee, "system.admin")).isTrue();
    realm.setPrincipalMapping(principal -> "alice");
    assertThat(realm.hasRoles(employee, List.of("Society.WE", "Society.AE")))
        .containsExactly(false, true);
  }

  @Test
  void principalRealms_keepAnotherRealmsNamesakeOut() {
    realm.setPrincipalRealms("staff, ldap");

    assertThat(realm.hasRole(new SimplePrincipalCollection("alice", "ldap"), "Society.AE"))
        .isTrue();
    assertThat(realm.hasRole(new SimplePrincipalCollection("alice", "customers"), "Society.AE"))
        .isFalse();
  }

  @Test
  void chosenRoles_surviveSerialization_stayWithTheirUserUnderRunAs_andDoNotPassToTheNextLogin() {
    SimpleAccountRealm passwords = new SimpleAccountRealm("passwords");
    passwords.addAccount("lena", "pw");
    DefaultSecurityManager manager = new DefaultSecurityManager(List.of(passwords, realm));
    ((DefaultSessionManager) manager.getSessionManager()).setSessionDAO(new SerializingSessions());
    Subject subject = new Subject.Builder(manager).buildSubject();
    BooleanSupplier leads = () -> subject.isPermitted("Society:Article:Delete");

    subject.execute(
        () -> {
          subject.login(new UsernamePasswordToken("lena", "pw"));
          realm.session().orElseThrow().activateOnly(List.of("Society.WE"));
          assertThat(leads.getAsBoolean()).isFalse();
        });
    new Subject.Builder(manager)
        .sessionId(subject.getSession().getId())
        .buildSubject()
        .execute(
            () ->
                assertThat(
                        SecurityUtils.getSubject()
                            .isPermitted("Society:Workflow:Modify", "Society:Article:Delete"))
                    .containsExactly(true, false));
    subject.execute(
        () -> {
          subject.runAs(principals("alice"));
          assertThat(subject.isPermitted("Society:Article:Modify", "Society:Workflow:Modify"))
              .containsExactly(true, false);
          subject.releaseRunAs();
          assertThat(leads.getAsBoolean()).isFalse();

          // Before 2.2, a login keeps the session, and only a logout ends it.
          if (System.getProperty("expected.version", "").matches("1.13|2.0|2.1")) {
            subject.logout();
          }
          subject.login(new UsernamePasswordToken("lena", "pw"));
          assertThat(leads.getAsBoolean()).isTrue();
        });
    manager.destroy();
  }

  private static PrincipalCollection principals(String user) {
    return new SimplePrincipalCollection(user, "passwords");
  }

  /** Hands out only copies, as a replicated session store does. */
  private static final class SerializingSessions extends MemorySessionDAO {
    @Override
    protected org.apache.shiro.session.Session doReadSession(Serializable id) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(super.doReadSession(id));
        out.flush();
        return (org.apache.shiro.session.Session)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
      } catch (IOException | ClassNotFoundException e) {
        throw new IllegalStateException(e);
      }
    }

    @Override
    public void update(org.apache.shiro.session.Session session) {
      delete(session);
      super.update(session);
    }
  }

  @Test
  void property_afterAMappingOfOnesOwn_isRefused() {
    realm.setPrincipalMapping(Object::toString);
    assertThatThrownBy(() -> realm.setUserIdProperty("id")).hasMessageContaining("Keep one kind");
  }
}
